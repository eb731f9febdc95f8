package org.cmvbt.internal.writing;

import org.jspecify.annotations.Nullable;

/** What a write expects to find under its key, unless it expects one certain value. */
public enum Expected {
    ANYTHING,
    NO_VALUE,
    SOME_VALUE;

    /** Tests an expectation, which is one of these constants or else the value itself. */
    static boolean isMet(Object expected, @Nullable Object found) {
        if (expected == ANYTHING) {
            return true;
        }
        if (expected == NO_VALUE) {
            return found == null;
        }
        return found != null && (expected == SOME_VALUE || found.equals(expected));
    }
}
