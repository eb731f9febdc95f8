/**
 * Section 3: nodes, their reorganization, and root*, which lists the roots by version.
 *
 * <p>To the other packages a node is a list of entries that only grows, with a {@code Status} word that counts them.
 *
 * <pre>
 *   any node   status, countAt            how many entries are committed, now or at a version
 *              xLatchOpt, unlatch, retire Algorithm 1, and the two ways out of it without a commit
 *              overtake                   how a reader makes the latch holder's commit fail
 *   a leaf     locate, valueAt            look a key up among so many entries
 *   an inner   findChild, sibling, child  find the way among so many entries
 *   both       appendAndCommit            add to the list
 * </pre>
 *
 * {@code Reorganizer} copies live entries to new nodes, and {@code Selection} lists them for a scan. What makes
 * all this fast is in the three {@code Layout} classes, {@code UnboxedKeys} and {@code ReadAhead}, and a reader of the
 * protocol can skip those.
 *
 * <h2>A commit is one CAS</h2>
 *
 * <pre>
 *                       entries          status
 *   read the status     a b c | .        3 entries
 *   (1) xLatchOpt       a b c | .        3 entries, latched     CAS from the status that was read
 *   (2) newVersion      a b c | .
 *   (3) append          a b c | d                               plain stores
 *   (4) commit          a b c d |        4 entries              CAS, which a reader can make fail
 * </pre>
 *
 * A reader loads the status and then looks at just as many entries as it counts, latched or not. If it counts d, it has
 * read (4) or a later store, so (3) happens before its reads. New nodes are filled before the entry that points to them
 * is appended, so the same edge publishes them. The version is taken under the latch, which keeps each node's entries
 * in version order.
 */
@NullMarked
package org.cmvbt.internal.nodes;

import org.jspecify.annotations.NullMarked;
