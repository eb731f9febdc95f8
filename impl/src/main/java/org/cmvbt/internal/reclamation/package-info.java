/**
 * Section 6: reusing dead nodes. {@code Reclaimer} keeps them in a {@code Graveyard} until the {@code Horizon} has
 * passed their death. {@code OpenSnapshots} is the registry of open snapshots, and a {@code Lease} one snapshot's place
 * in it.
 *
 * <h2>No node is reused under anyone</h2>
 *
 * This is epoch-based reclamation, with versions for epochs. Every operation begins by
 * pinning the visible version in a seat. A node that died at that version or before was
 * unlinked by a commit that is already complete, so the operation cannot reach it. A snapshot keeps its version in the
 * registry instead. The horizon is the lowest of the visible version, the pins and the registry, read in that order, and
 * a node is reused once it is dead at the horizon. If that survey misses a pin, the pin came after the survey read the
 * visible version, and so did everything that the operation reads. {@code Horizon} explains the one case that needs
 * more, {@code snapshotAt}. The reads of a node's last user happen before its reuse, through the store that removed the
 * pin or the registry's entry.
 *
 * <h2>Keeping only the open versions</h2>
 *
 * A node belongs to the versions from its birth up to its death, and a snapshot touches no node that does not belong to
 * its version. Under {@code OPEN_SNAPSHOTS_ONLY} the horizon therefore leaves the registry out. The keeper looks there
 * afterwards, for each node, and moves the few that are needed to {@code KeptGraves}.
 *
 * <pre>
 *   version       3         9             20   (horizon)
 *   open                    x
 *   a node        [-------------)              kept
 *   its successor               [------)       reused
 * </pre>
 *
 * That leaves holes in the past. A kept parent's later entries point to nodes that may have been reused, so a reader
 * tells by the entry's own version, and never by looking at the child, that it must pass over them. The old entries of
 * root* are gone, so a lease holds its root. And {@code snapshotAt} gets an old version only by joining an open snapshot
 * of it.
 *
 * <h2>No ABA</h2>
 *
 * Pins also rule out ABA in xLatchOpt. While a writer is pinned, no node that it has seen starts a new life, and
 * within one life the same status means the same entries.
 */
@NullMarked
package org.cmvbt.internal.reclamation;

import org.jspecify.annotations.NullMarked;
