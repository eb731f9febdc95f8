package org.cmvbt.kit.internal.subject;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Keeps an ordinary conflict, which an adapter has failed to name, from being reported as a bug in the store. */
public final class Doubt {
    private static final int MOST_CAUSES = 10;
    private static final Pattern OF_A_CONFLICT = Pattern.compile(
            "(?<![bc])lock|conflict|busy|serializ|time.?out|timed out|retry|try again|duplicate|concurrent[ a-z]+(update|transaction)",
            Pattern.CASE_INSENSITIVE);

    private Doubt() {}

    /**
     * For an exception that the store does not call a conflict, from a transaction that had another beside it.
     *
     * @throws NoVerdictException if it may be one all the same
     */
    public static void raise(AnyStore store, Throwable thrown) {
        String setting = thrown instanceof Exception e ? settingThatDecides(store, e) : null;
        if (setting != null) {
            throw new NoVerdictException(
                    "a transaction that ran beside another threw what may be an ordinary conflict: "
                            + Words.printable(
                                    thrown.toString().lines().findFirst().orElse("")) + "\nIf it is one, "
                            + Words.printable(setting) + ".",
                    thrown);
        }
    }

    /** Returns how to say that an exception is a conflict, or null if it does not look like one. */
    public static @Nullable String settingThatDecides(AnyStore store, Exception thrown) {
        if (store instanceof BuiltIn builtIn) {
            return builtIn.settingThatDecides(thrown);
        }
        return looksLikeAConflict(thrown) ? "make the adapter's isConflict return true for it" : null;
    }

    public static boolean looksLikeAConflict(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                // Its message quotes the store's code, where anything may be called a lock.
                .filter(cause -> !(cause instanceof NullPointerException))
                .anyMatch(cause -> OF_A_CONFLICT.matcher(cause.toString()).find()
                        || cause instanceof SQLTransientException
                        || (cause instanceof SQLException sql
                                && String.valueOf(sql.getSQLState()).matches("(40|23)...")));
    }
}
