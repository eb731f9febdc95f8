/**
 * The structures that the paper compares the cMVBT with. Each is a {@link org.cmvbt.MultiversionMap}, so the project's
 * checkers apply to it.
 *
 * <p>{@code VersionListMap} is a B+-tree with optimistic latch coupling that holds a list of versions for each key, of
 * one of three kinds. {@code CopyOnWriteMap} is a B+-tree with path copying.
 */
@NullMarked
package org.cmvbt.bench.internal.baseline;

import org.jspecify.annotations.NullMarked;
