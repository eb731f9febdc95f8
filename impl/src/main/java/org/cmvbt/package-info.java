/**
 * A sorted map that keeps its past: every write gets a version, and a {@link org.cmvbt.Snapshot} reads the map as of
 * one version while writers carry on.
 *
 * <p>{@link org.cmvbt.MultiversionMap} states the guarantees, and {@link org.cmvbt.ConcurrentMvbt} implements them.
 * This package is the library's whole public API.
 */
@NullMarked
package org.cmvbt;

import org.jspecify.annotations.NullMarked;
