package org.cmvbt.jmm.internal.rewrite;

import org.objectweb.asm.Type;

/** What one instruction does to shared memory. */
public sealed interface Access {
    /** As in {@link org.cmvbt.jmm.internal.memory.AccessSite#variable}. */
    String variable();

    /** A plain access, which is reported and then made as it is. The type is that of the value. */
    record Plain(String variable, boolean stores, Type type) implements Access {}

    /** A volatile field, a racy load, a call on a {@code VarHandle} or an atomic, or a fence. The signature is from its operands to its result. */
    record Atomic(String variable, MemoryOperation operation, Target target, Type signature) implements Access {}

    /** A method of the JDK that stands for other accesses. */
    record Call(String variable, Substitute substitute) implements Access {}

    /** The start or the end of a synchronized block. */
    record Monitor(String variable, boolean enters) implements Access {}

    /** A call on a lock, a condition or a permit. */
    record Locking(String variable, LockCall call) implements Access {}

    /** A call that may leave the rewritten code, which is made as it is once that has been looked into. */
    record Foreign(String variable, ForeignCall call) implements Access {}

    /** Something that may touch shared memory in a way that the checker has no model of. */
    record Unknown(String variable) implements Access {}

    /** How the operands of an atomic access name its variable. */
    enum Target {
        NONE,
        FIELD,
        ELEMENT,
        VAR_HANDLE,
        ATOMIC
    }
}
