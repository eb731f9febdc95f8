/** Fuzzing on many threads: runs in varied shapes, and the search for a smaller one that fails too. */
@NullMarked
package org.cmvbt.model.internal.fuzz.threads;

import org.jspecify.annotations.NullMarked;
