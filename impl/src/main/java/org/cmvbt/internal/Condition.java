package org.cmvbt.internal;

import org.jspecify.annotations.Nullable;

/** What a write requires of the value that it finds. */
enum Condition {
    ALWAYS,
    ABSENT,
    PRESENT,
    EQUAL;

    boolean holds(@Nullable Object found, @Nullable Object expected) {
        return switch (this) {
            case ALWAYS -> true;
            case ABSENT -> found == null;
            case PRESENT -> found != null;
            case EQUAL -> found != null && found.equals(expected);
        };
    }
}
