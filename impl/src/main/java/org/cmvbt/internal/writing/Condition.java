package org.cmvbt.internal.writing;

import org.jspecify.annotations.Nullable;

/** What a write must find under its key in order to apply. */
@FunctionalInterface
public interface Condition {
    Condition ALWAYS = found -> true;
    Condition NEVER = found -> false;
    Condition IF_ABSENT = found -> found == null;
    Condition IF_PRESENT = found -> found != null;

    boolean holdsFor(@Nullable Object found);

    /** The value to write, which may depend on what has just been found. */
    default <V> @Nullable V valueInsteadOf(@Nullable V given) {
        return given;
    }

    static Condition ifEqualTo(Object expected) {
        return found -> found != null && found.equals(expected);
    }

    /** This very object, and not just an equal one. */
    static Condition ifSameAs(Object expected) {
        return found -> found == expected;
    }
}
