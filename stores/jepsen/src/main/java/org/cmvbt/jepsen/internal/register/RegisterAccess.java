package org.cmvbt.jepsen.internal.register;

import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.List;
import org.cmvbt.jepsen.internal.call.Action;
import org.jspecify.annotations.Nullable;

/**
 * A call on a register, which holds one value. It starts absent, and that reads as null.
 *
 * @param key the register, which may be null if there is only one
 * @param found what a read found, or what a compare-and-set had to find; null for a write
 * @param left what the register holds afterwards, or for an append the text or the list that it adds
 */
public record RegisterAccess(
        Kind kind,
        @Nullable Object key,
        @Nullable Object found,
        @Nullable Object left) implements Action {
    /** The calls. */
    public enum Kind {
        READ,
        WRITE,
        CAS,
        APPEND
    }

    public static RegisterAccess read(@Nullable Object key, @Nullable Object found) {
        return new RegisterAccess(Kind.READ, key, found, found);
    }

    public static RegisterAccess write(@Nullable Object key, @Nullable Object value) {
        return new RegisterAccess(Kind.WRITE, key, null, value);
    }

    public static RegisterAccess cas(@Nullable Object key, @Nullable Object expected, @Nullable Object value) {
        return new RegisterAccess(Kind.CAS, key, expected, value);
    }

    public static RegisterAccess append(@Nullable Object key, @Nullable Object suffix) {
        return new RegisterAccess(Kind.APPEND, key, null, suffix);
    }

    /** Returns whether it can take effect only if the register holds {@link #found}. */
    boolean reads() {
        return kind == Kind.READ || kind == Kind.CAS;
    }

    boolean writes() {
        return kind != Kind.READ;
    }

    @Override
    public String namePrefix() {
        return "call ";
    }

    @Override
    public String describe(boolean answered) {
        return switch (kind) {
            case READ -> answered ? "read -> " + show(found) : "read";
            case WRITE -> "write " + show(left);
            case CAS -> "cas " + show(found) + " to " + show(left);
            case APPEND -> "append " + show(left instanceof List<?> list ? list.get(0) : left);
        };
    }
}
