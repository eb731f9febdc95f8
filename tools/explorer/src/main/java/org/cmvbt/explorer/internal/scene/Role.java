package org.cmvbt.explorer.internal.scene;

import java.util.List;
import java.util.Optional;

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

    /** Takes this role's first operation out of a queue. */
    public Optional<Command.Start> takeNext(List<Command.Start> queued) {
        Optional<Command.Start> next =
                queued.stream().filter(start -> start.role() == this).findFirst();
        next.ifPresent(queued::remove);
        return next;
    }

    @Override
    public String toString() {
        return this == MAIN ? "main" : name();
    }
}
