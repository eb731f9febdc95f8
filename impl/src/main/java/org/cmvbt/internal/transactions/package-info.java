/**
 * Transactions, which the paper leaves open. They are a layer over the tree, and change nothing in it.
 *
 * <p>A {@code BufferedTransaction} reads a snapshot and keeps its writes to itself. {@code Commits} take {@code Turns}:
 *
 * <pre>
 *   (1) validate   has anyone written in my {@code WriteSet} or {@code ReadSet} since I began?
 *                  {@code RecentWrites} knows
 *   (2) apply      one ordinary write for each key
 *   (3) publish    open a snapshot of the last of those, for all who begin from now on
 * </pre>
 *
 * <h2>A commit is all or nothing</h2>
 *
 * The versions in the middle of (2) exist in the tree, but no transaction reads the tree itself. It reads a {@code
 * Published} snapshot, and those are taken only between commits. If (2) fails half way, the next commit takes its writes
 * back before it does anything else.
 *
 * <p>Two shorter ways do not work. A reader of the tree itself would overtake the committer in the middle of its
 * writes. And the leaves cannot say who wrote a key last, since a reorganization drops
 * versions and tombstones.
 *
 * <h2>Why validating the reads makes it serializable</h2>
 *
 * If nothing that a transaction read has been written between its snapshot and its commit, it would have read the same at
 * the moment of its commit. So it is as if it had run entirely then. One that only reads has run entirely at its snapshot,
 * and needs no check.
 */
@NullMarked
package org.cmvbt.internal.transactions;

import org.jspecify.annotations.NullMarked;
