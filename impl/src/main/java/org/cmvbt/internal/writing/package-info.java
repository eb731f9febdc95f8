/**
 * Section 4: the write protocol. {@code Writer} is Algorithms 2 to 4, and {@code Writes} the loop that restarts them.
 * {@code HeldLatches}, which backs out of a failed write, and {@code Sweep} and {@code Compaction}, which let go of old values, are not in
 * the paper.
 *
 * <h2>No write lands in a dead node</h2>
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
 */
@NullMarked
package org.cmvbt.internal.writing;

import org.jspecify.annotations.NullMarked;
