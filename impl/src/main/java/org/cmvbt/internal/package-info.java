/**
 * The cMVBT of "Multiversion Concurrency Control for Multiversion B-Trees", by Tonta, Seeger and Soisalon-Soininen.
 * Section and algorithm numbers refer to that paper. Nothing here or in the packages below is public API: the module
 * exports none of them, and a class is {@code public} only so that the next package can use it.
 *
 * <h2>Five ideas, five packages</h2>
 *
 * <pre>
 *   package       section    idea
 *   nodes         3          A node only grows, and one CAS commits an entry.
 *   writing       4          A writer latches only what it changes, and no write lands in a dead node.
 *   visibility    5.1        A snapshot overtakes every version in flight, so it never changes.
 *   reading       4.3, 5.2   A reader needs no latch, and checks nothing afterwards.
 *   reclamation   6          A dead node is reused once no one can reach it.
 * </pre>
 *
 * Each package's documentation argues its own idea. Read them in this order, and {@code writing.Writer} with Algorithms
 * 2 to 4 beside it.
 *
 * <h2>One write</h2>
 *
 * A {@code put} takes a <em>seat</em>, which is a slot that other threads can see, and records there which nodes it may
 * still touch. It goes down the tree without a latch. If it meets a node that is too full or too empty, it copies the
 * live entries to new nodes, and the old one is dead from then on. In the leaf it takes the latch, draws the next version
 * from the clock, appends one entry and commits it. Nothing is overwritten, so every earlier version is still there.
 *
 * <h2>One scan</h2>
 *
 * A {@code snapshot()} reads the clock, makes sure that no write up to that version can still commit, and enters the
 * version in a registry.
 * A scan finds that version's root and walks down from it, passing over all later entries. Closing the snapshot takes it
 * out of the registry. A writer that needs a node looks at the seats and the registry, and takes a dead one that none of
 * them can reach.
 *
 * <h2>Who may use whom</h2>
 *
 * <pre>
 *   transactions                     a layer over the whole tree
 *   Tree, TreeHandle                 wire the parts up, and serialize them
 *   live                             a layer over the next two
 *   writing    reading    inspect    these do not know each other
 *   reclamation    view
 *   visibility
 *   nodes
 *   steps      keys       waiting
 * </pre>
 *
 * A package uses only those in lower rows, and a test holds them to it. Seven of them are no part of the protocol.
 * {@code transactions} makes several writes one.
 * {@code view} shows a snapshot as a {@code NavigableMap}, and {@code live} the newest state as a concurrent one.
 * {@code steps} lets a tool hear of each step that a thread takes, and {@code inspect} has the tools that look inside a
 * tree. {@code keys} has ranges of keys and the guard against keys that change,
 * and {@code waiting} the pause before a retry.
 *
 * <p>One file, {@code visibility.FailedCalls}, keeps the map usable after a call has thrown. Read it last.
 */
@NullMarked
package org.cmvbt.internal;

import org.jspecify.annotations.NullMarked;
