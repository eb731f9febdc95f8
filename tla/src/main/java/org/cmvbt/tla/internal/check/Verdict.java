package org.cmvbt.tla.internal.check;

import java.util.Locale;

/** What TLC says of a model. */
public enum Verdict {
    HOLDS,
    VIOLATED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
