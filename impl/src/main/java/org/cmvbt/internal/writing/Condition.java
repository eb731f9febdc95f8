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

    static Condition ifEqualTo(Object expected) {
        return found -> found != null && found.equals(expected);
    }

    /** This very object, and not just an equal one. */
    static Condition ifSameAs(Object expected) {
        return found -> found == expected;
    }
}
