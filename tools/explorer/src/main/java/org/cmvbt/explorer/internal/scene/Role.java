package org.cmvbt.explorer.internal.scene;

/** Who runs an operation. Each role always takes the seat that has its ordinal. */
public enum Role {
    A,
    B,
    C,
    /** Runs whole operations, while the other three stand still. */
    MAIN;

    public static Role inSeat(long seat) {
        return values()[(int) seat];
    }

    @SuppressWarnings("EnumOrdinal") // The order is the definition.
    public int seat() {
        return ordinal();
    }

    @Override
    public String toString() {
        return this == MAIN ? "main" : name();
    }
}
