package org.cmvbt.jmm.internal.rewrite;

import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.tree.MethodNode;

/**
 * A change that is made to one method before it is rewritten.
 *
 * @param method as {@link ClassFiles#keyOf} names it
 * @param surgery may change its instructions
 * @param operations what some of its instructions, by index, are to do in place of their own
 */
public record Alteration(String method, Consumer<MethodNode> surgery, Map<Integer, MemoryOperation> operations) {
    public static final Alteration NONE = new Alteration("", method -> {}, Map.of());
}
