package org.cmvbt.jepsen.internal.format;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.cmvbt.formats.internal.json.JsonLine;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;

/** The ways to spell Jepsen's format. */
public enum JepsenSyntax {
    EDN,
    JSON,
    LOG;

    /** In characters. A log may tell at length how its servers were set up, before its first event. */
    private static final int LONGEST_PREAMBLE = 16_000_000;

    /** In characters: enough of a JSON file to have its first event, however that is laid out. */
    private static final int HEAD = 4096;

    private static final Pattern COMMENT = Pattern.compile("^([\\s\\[({]*+);.*+", Pattern.DOTALL);
    private static final Pattern ONLY_BRACKETS = Pattern.compile("[\\s,\\[(]*+(?:#[\\w./-]++\\s*+)?\\{?\\s*+");
    private static final Pattern EDN_START = Pattern.compile("[\\s,\\[(]*+(?:#_|(?:#[\\w./-]++\\s*+)?\\{\\s*+:)");
    private static final Pattern JSON_START = Pattern.compile("\\s*+\\[?\\s*+\\{\\s*+\"");
    private static final Pattern NO_EVENTS = Pattern.compile("\\s*+(?:\\[\\s*+]|\\(\\s*+\\))\\s*+");
    private static final Pattern NO_LOG = Pattern.compile("(?i)\\[\\s*+(?:\\{|$)|\\s*+\\{.*\"op\"\\s*+:");
    private static final Pattern OUR_FIELD = Pattern.compile("(?i)\"op\"\\s*+:");
    private static final Pattern THEIR_FIELD = Pattern.compile("(?i)\"(?:type|process|f)\"\\s*+:");

    /** Looks ahead in a text, and returns its syntax, or nothing if it is not in Jepsen's format. */
    public static Optional<JepsenSyntax> of(TextLines text) throws IOException {
        StringBuilder head = new StringBuilder();
        String line = text.lookAhead();
        for (; line != null; line = text.lookAhead()) {
            String code = line.isBlank() ? "" : COMMENT.matcher(line).replaceFirst("$1");
            head.append(code).append('\n');
            if (!ONLY_BRACKETS.matcher(code).matches()) {
                break;
            }
        }
        if (line != null && LogEvents.isWrapped(line)) {
            return Optional.of(LOG);
        }
        if (JSON_START.matcher(head).lookingAt()) {
            return line != null && isJsonEvent(line, head, text) ? Optional.of(JSON) : Optional.empty();
        }
        if (EDN_START.matcher(head).lookingAt() || NO_EVENTS.matcher(head).matches()) {
            return Optional.of(EDN);
        }
        for (long seen = 0; line != null && seen < LONGEST_PREAMBLE; line = text.lookAhead()) {
            // Then what came before is a flaw in a file of another kind, and not the start of a log.
            if (NO_LOG.matcher(line).lookingAt()) {
                break;
            }
            if (LogEvents.isEvent(line)) {
                return Optional.of(LOG);
            }
            seen += line.length() + 1;
        }
        return Optional.empty();
    }

    /** Both formats ignore fields that they do not know, so a line that can be a versioned operation is one. */
    private static boolean isJsonEvent(String line, StringBuilder head, TextLines text) throws IOException {
        try {
            Set<String> ours = JsonLine.parse(line, 0, Set.of("op", "start")).keySet();
            if (ours.size() == 2) {
                return false;
            }
            Set<String> theirs =
                    JsonLine.parse(line, 0, Set.of("type", "process", "f")).keySet();
            return theirs.size() > ours.size();
        } catch (MalformedTextException notOneObject) {
            for (String next = ""; next != null && head.length() < HEAD; next = text.lookAhead()) {
                head.append(next);
            }
            String start = head.substring(0, Math.min(head.length(), HEAD));
            return THEIR_FIELD.matcher(start).find()
                    && !OUR_FIELD.matcher(start).find();
        }
    }
}
