/**
 * What happens inside a worker: a JVM that serves one contender, so that its heap holds no one else's data and its
 * compiler sees no one else's code. The experiments send it one {@code Trial} at a time.
 */
@NullMarked
package org.cmvbt.bench.internal.trial;

import org.jspecify.annotations.NullMarked;
