package org.cmvbt.jmm.internal.memory;

/** The access modes of {@link java.lang.invoke.VarHandle}. A fence is acquire, release or, if it is full, volatile. */
public enum Mode {
    PLAIN,
    OPAQUE,
    ACQUIRE,
    RELEASE,
    VOLATILE;

    boolean acquires() {
        return this == ACQUIRE || this == VOLATILE;
    }

    boolean releases() {
        return this == RELEASE || this == VOLATILE;
    }
}
