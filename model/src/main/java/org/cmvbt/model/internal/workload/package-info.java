/** Workloads: the writes that a run will make, and their generator. */
@NullMarked
package org.cmvbt.model.internal.workload;

import org.jspecify.annotations.NullMarked;
