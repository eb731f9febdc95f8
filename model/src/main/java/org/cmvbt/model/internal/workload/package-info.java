/** Workloads: the writes that a run will make, read from a file or generated. */
@NullMarked
package org.cmvbt.model.internal.workload;

import org.jspecify.annotations.NullMarked;
