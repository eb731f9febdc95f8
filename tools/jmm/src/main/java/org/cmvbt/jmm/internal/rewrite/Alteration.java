package org.cmvbt.jmm.internal.rewrite;

import org.objectweb.asm.tree.MethodNode;

/** A change that is made to the classes before they are rewritten. */
public interface Alteration {
    Alteration NONE = new Alteration() {};

    /** May change a method's instructions. */
    default void alter(String owner, MethodNode method) {}

    /** Returns what the instruction with this index is to do in place of its operation. */
    default MemoryOperation alter(String owner, MethodNode method, int index, MemoryOperation operation) {
        return operation;
    }
}
