package org.cmvbt.shared.internal.report;

import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns names, numbers and the user's text into words for a report. */
public final class Words {
    private static final int LONGEST_SCALAR = 60;

    private Words() {}

    /** Returns the name that commands and reports use for a constant, such as {@code lost-update}. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** Returns a key or a value, in quotes if it is a string, and without its middle if it is long. */
    public static String scalar(@Nullable Object scalar) {
        if (scalar == null) {
            return "nothing";
        }
        String text = scalar.toString();
        if (text.length() > LONGEST_SCALAR) {
            // Long keys tend to share a prefix, so keep both ends.
            text = text.substring(0, LONGEST_SCALAR / 2) + "..." + text.substring(text.length() - LONGEST_SCALAR / 2);
        }
        return scalar instanceof String
                ? '"' + printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"'
                : printable(text);
    }

    /** Escapes the characters that are invisible or that control a terminal. */
    public static String printable(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(point -> {
            switch (Character.getType(point)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> {
                    for (char unit : Character.toChars(point)) {
                        result.append(String.format("\\u%04x", (int) unit));
                    }
                }
                default -> result.appendCodePoint(point);
            }
        });
        return result.toString();
    }

    /** As {@link #printable}, but keeps the lines apart. */
    public static String printableLines(String text) {
        return text.lines().map(Words::printable).collect(Collectors.joining(System.lineSeparator()));
    }

    /** Makes text one word for a shell. */
    public static String shellWord(String text) {
        if (text.matches("[\\w./:+,@-]+")) {
            return text;
        }
        return text.equals(printable(text))
                ? "'" + text.replace("'", "'\\''") + "'"
                : "$'" + printable(text.replace("\\", "\\\\").replace("'", "\\'")) + "'";
    }
}
