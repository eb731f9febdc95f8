package org.cmvbt.cli.internal.command;

import java.util.Locale;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message for the user, and no stack trace. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(Words.printableLines(message));
    }

    public static void refuseIf(boolean wrong, String why) {
        if (wrong) {
            throw new BadInputException(why);
        }
    }

    public static void requireRange(String option, @Nullable Number value, long least, long most) {
        if (value != null && !(value.doubleValue() >= (double) least && value.doubleValue() <= (double) most)) {
            String range = most == Long.MAX_VALUE
                    ? "at least " + least
                    : String.format(Locale.ROOT, "from %,d to %,d", least, most);
            throw new BadInputException(option + " must be " + range + ", but is " + value);
        }
    }
}
