/** The experiments: which trials go to which workers in which order, and what their readings are called. */
@NullMarked
package org.cmvbt.bench.internal.experiment;

import org.jspecify.annotations.NullMarked;
