/**
 * The newest state of a tree as a {@link java.util.concurrent.ConcurrentNavigableMap}. It is a layer over reads,
 * conditional writes and snapshots, and has no shared state of its own.
 */
@NullMarked
package org.cmvbt.internal.live;

import org.jspecify.annotations.NullMarked;
