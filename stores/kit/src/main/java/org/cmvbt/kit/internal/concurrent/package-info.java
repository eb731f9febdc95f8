/** Many threads on a store, with workloads from which the judges can tell the order of the writes. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.concurrent;

import org.jspecify.annotations.NullMarked;
