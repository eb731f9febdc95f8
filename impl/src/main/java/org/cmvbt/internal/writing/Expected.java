package org.cmvbt.internal.writing;

import org.jspecify.annotations.Nullable;

/** What a write expects to find under its key, unless it expects one certain value. */
public enum Expected {
    ANYTHING,
    NO_VALUE,
    SOME_VALUE;

    /** This very object, and not just an equal one. */
    public record Same(Object value) {}

    /** Tests an expectation, which is one of these constants, a {@link Same}, or else a value to be equal to. */
    static boolean isMet(Object expected, @Nullable Object found) {
        if (expected == ANYTHING) {
            return true;
        }
        if (expected == NO_VALUE) {
            return found == null;
        }
        if (expected instanceof Same same) {
            return found == same.value();
        }
        return found != null && (expected == SOME_VALUE || found.equals(expected));
    }
}
