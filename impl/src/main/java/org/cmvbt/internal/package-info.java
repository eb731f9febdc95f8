/**
 * The cMVBT of "Multiversion Concurrency Control for Multiversion B-Trees", by Tonta, Seeger and Soisalon-Soininen.
 * Section and algorithm numbers refer to that paper. Nothing in this package is public API.
 *
 * <h2>Where to read</h2>
 *
 * {@code Writes} is the paper's Algorithms 2 to 4, and {@code Reads} and {@code RangeScan} its section 5. They stand on
 * {@code Latchable} (Algorithm 1), {@code Node}, {@code RootStar}, {@code Watermark} and {@code Reclaimer}. The layout
 * tricks in {@code Leaf} and {@code Inner} can be skipped: to the protocol, a node is a list that only grows.
 *
 * <h2>1. A commit is one store</h2>
 *
 * <pre>
 *                       entries          status
 *   read the status     a b c | .        3 entries
 *   (1) xLatchOpt       a b c | .        3 entries, latched     CAS from the status that was read
 *   (2) newVersion      a b c | .
 *   (3) append          a b c | d                               plain stores
 *   (4) commit          a b c d |        4 entries              volatile store
 * </pre>
 *
 * A reader loads the status and then looks at just as many entries as it counts, latched or not. If it counts d, it has
 * read (4) or a later store, so (3) happens before its reads. New nodes are filled before the entry that points to them
 * is appended, so the same edge publishes them. The version is taken under the latch, which keeps each node's entries
 * in version order.
 *
 * <h2>2. No write lands in a dead node</h2>
 *
 * A writer holds no latch on its way down and never looks back, so its leaf may have been replaced by the time it gets
 * there. But a writer only ever latches a node to change it on a status that says <em>safe</em>, and a node dies in one
 * of two ways:
 *
 * <pre>
 *   split                               merge
 *   (1) xLatchOpt(parent)               (1) xLatchOpt(parent)
 *                                       (2) xLatchOpt(sibling)
 *   (2) copy the unsafe child           (3) copy the unsafe child and the sibling
 *   (3) commit in the parent            (4) commit in the parent
 *                                       (5) retire the sibling
 * </pre>
 *
 * The child is unsafe, and stays so since no one changes it. The sibling may be safe, but its latch is never released.
 * Either way no xLatchOpt on a safe status can succeed from before the copy on. So one that succeeds shows that the node
 * is alive, and as fences never change, that it is the right node for the key. A root is replaced in the same way, with
 * root* as its parent.
 *
 * <p>It follows that a {@code get} need not validate anything. Each node on its path was alive at some moment of the
 * call, and a dead node still holds what it held when it died.
 *
 * <h2>3. A snapshot never changes</h2>
 *
 * Versions are issued in order but committed in any order, so a snapshot must stay below every version in flight.
 *
 * <pre>
 *   writer                              reader
 *   (1) mark = clock                    (a) now = clock
 *   (2) version = ++clock               (b) watermark = min(now, all marks)
 *   (3) commit                          (c) visible = max(visible, watermark)
 *   (4) mark = none
 * </pre>
 *
 * All of these accesses are volatile, so they have one order. If the version is at most {@code now}, then (1) and (2)
 * came before (a). So (b) either finds the mark, which is below the version, or comes after (4) and therefore after the
 * commit. Hence every version up to the visible one is committed or was given up, and what a snapshot reads of any node
 * is final.
 *
 * <h2>4. No node is reused under anyone</h2>
 *
 * Every operation begins by pinning the visible version in a seat. A node that died at that version or before was
 * unlinked by a commit that is already complete, so the operation cannot reach it. A snapshot keeps its version in the
 * registry instead. The horizon is the lowest of the visible version, the pins and the registry, read in that order, and
 * a node is reused once it is dead at the horizon. If that survey misses a pin, the pin came after the survey read the
 * visible version, and so did everything that the operation reads. {@code Horizon} explains the one case that needs
 * more, {@code snapshotAt}. The reads of a node's last user happen before its reuse, through the store that removed the
 * pin or the registry's entry.
 *
 * <p>This also rules out ABA in xLatchOpt. While a writer is pinned, no node that it has seen starts a new life, and
 * within one life the same status means the same entries.
 */
@NullMarked
package org.cmvbt.internal;

import org.jspecify.annotations.NullMarked;
