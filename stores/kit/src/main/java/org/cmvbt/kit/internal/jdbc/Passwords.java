package org.cmvbt.kit.internal.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmvbt.shared.internal.report.Words;

/** Keeps the passwords in a URL, a command or an option of the JVM out of what is printed. */
public final class Passwords {
    /** The variable of the environment from which a printed command takes the password. */
    public static final String VARIABLE = "CMVBT_PASSWORD";

    /** The password's place in a command for a shell, which stops there if the variable is not set. */
    public static final String IN_A_COMMAND = "\"${" + VARIABLE + "?}\"";

    private static final String NAME = "[\\w.-]{0,40}(?:password|passwd|pwd|secret|token)\\d?";

    /** Each alternative has the secret as its one group. */
    private static final Pattern SECRET = Pattern.compile(
            String.join(
                    "|",
                    "[?&]" + NAME + "=([^&\\s]+)",
                    ";\\s*" + NAME + "\\s*=(\\{.*?\\}(?=;|$)|[^;]+)",
                    "\\(" + NAME + "=([^)]+)",
                    "(?:password|passwd|pwd|secret|token)=('[^']*'|\"[^\"]*\"|\\S+)",
                    "--password\\s+('[^']*'|\"[^\"]*\"|\\S+)",
                    "://[^/:@\\s]*:(?!\\d+[/;?])([^\\s?]+)@",
                    "jdbc:oracle:\\w+:[^/@]+/([^@]+)@"),
            Pattern.CASE_INSENSITIVE);

    private Passwords() {}

    public static boolean isIn(String text) {
        return SECRET.matcher(text).find();
    }

    public static String hide(String text) {
        return String.join("***", around(text));
    }

    /** Returns a message without the secrets of the text that caused it, wherever it quotes them. */
    static String hide(String message, String cause) {
        String hidden = hide(message);
        for (MatchResult match : SECRET.matcher(cause).results().toList()) {
            hidden = hideWord(hidden, match.group(groupOf(match)));
        }
        return hidden;
    }

    /** Within a longer word it is left, or a password such as {@code a} would spoil the message and show what it is. */
    static String hideWord(String message, String secret) {
        return secret.isEmpty()
                ? message
                : message.replaceAll("(?<![\\p{Alnum}])" + Pattern.quote(secret) + "(?![\\p{Alnum}])", "***");
    }

    /** Makes text one word for a shell, which fills in the password from the environment. */
    public static String shellWord(String text) {
        return text.isEmpty()
                ? "''"
                : around(text).stream()
                        .map(part -> part.isEmpty() ? "" : Words.shellWord(part))
                        .collect(Collectors.joining(IN_A_COMMAND));
    }

    /** Returns the text before, between and after the secrets. */
    private static List<String> around(String text) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (MatchResult match : SECRET.matcher(text).results().toList()) {
            parts.add(text.substring(from, match.start(groupOf(match))));
            from = match.end(groupOf(match));
        }
        parts.add(text.substring(from));
        return parts;
    }

    private static int groupOf(MatchResult match) {
        return IntStream.rangeClosed(1, match.groupCount())
                .filter(group -> match.start(group) >= 0)
                .findFirst()
                .orElseThrow();
    }
}
