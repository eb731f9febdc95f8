package org.cmvbt.jepsen.internal.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.formats.internal.json.JsonLine;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads events from a log. After whatever the logger puts first, a line has the columns {@code process :type :f value},
 * or else a whole event in EDN or JSON. Any other line is passed over. A log in JSON has each such line in a field
 * {@code message}.
 */
final class LogEvents {
    private static final Pattern COLUMNS =
            Pattern.compile("(?<![^\\s\\]])(-?\\d++|:nemesis)\\s++(?=:(?:invoke|ok|fail|info)(?:\\s|$))");

    private static final Pattern INVOCATION = Pattern.compile("(?<![^\\s\\]])\\d++\\s++:invoke\\s++:");
    private static final Pattern TYPE =
            Pattern.compile("(?::type\\s++:|\"type\"\\s*+:\\s*+\")(?:invoke|ok|fail|info)\\b");

    /** A line that begins as an event does, and so must not be passed over. */
    private static final Pattern DAMAGED =
            Pattern.compile("^\\s*+\\d++\\s++:|jepsen\\.util\\s*+[-:]\\s*+\\d++(?:\\s++:|\\t|\\s*+$)");

    private static final Pattern FIELDS = Pattern.compile(":(\\S++)\\s++:(\\S++)\\s*+(.*+)", Pattern.DOTALL);

    /** From here on Jepsen logs its own verdict, which quotes events. */
    private static final Pattern ANALYSIS = Pattern.compile("jepsen\\.core\\W++(?:Run complete|Analyzing)");

    private static final Pattern NEW_RUN = Pattern.compile("jepsen\\.core\\W++Running test");

    private LogEvents() {}

    /** Returns whether a line is a logger's record in JSON, and no event by itself. */
    static boolean isWrapped(String line) {
        return unwrapped(line) != null;
    }

    private static @Nullable String unwrapped(String line) {
        if (!line.contains("\"message\"")) {
            return null;
        }
        try {
            Map<String, @Nullable Object> fields =
                    JsonLine.parse(line, 0, Set.of("message", "logger_name", "process", "f", "op"));
            return fields.get("message") instanceof String message
                            && !fields.containsKey("f")
                            && !fields.containsKey("op")
                            && !fields.containsKey("process")
                    ? Objects.toString(fields.get("logger_name"), "") + ": "
                            + message.lines().findFirst().orElse("")
                    : null;
        } catch (IOException notOneObject) {
            return null;
        }
    }

    static boolean isEvent(String line) {
        return COLUMNS.matcher(line).find() || hasMap(line);
    }

    private static boolean hasMap(String line) {
        return line.contains("{")
                && line.contains("process")
                && TYPE.matcher(line).find();
    }

    /** Returns how many lines it passed over, other than blank ones. The first event decides the form of all. */
    static long read(TextLines text, JepsenEvent.Sink sink) throws IOException {
        long passedOver = 0;
        boolean over = false;
        boolean inColumns = false;
        boolean inMaps = false;
        long nextRun = 0;
        for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
            String line = Objects.requireNonNullElse(unwrapped(raw), raw);
            if (nextRun != 0 ? isEvent(line) : over && INVOCATION.matcher(line).find()) {
                throw new MalformedTextException(
                        nextRun != 0 ? nextRun : text.lineNumber(),
                        "a second run begins here; cut the log there, and check each run by itself");
            }
            Matcher columns = COLUMNS.matcher(line);
            if (!over && !inMaps && columns.find()) {
                inColumns = true;
                sink.accept(columns(columns.group(1), line.substring(columns.end()), text.lineNumber()));
            } else if (!over && !inColumns && hasMap(line)) {
                inMaps = true;
                whole(line.substring(line.indexOf('{')), text.lineNumber(), sink);
            } else if (!over
                    && (DAMAGED.matcher(line).find()
                            || (inMaps && (TYPE.matcher(line).find() || isEvent(line))))) {
                throw damaged(line, text.lineNumber());
            } else if (!line.isBlank()) {
                over |= ANALYSIS.matcher(line).find();
                nextRun = nextRun == 0
                                && (over || inColumns || inMaps)
                                && NEW_RUN.matcher(line).find()
                        ? text.lineNumber()
                        : nextRun;
                passedOver++;
            }
        }
        return passedOver;
    }

    private static void whole(String event, long line, JepsenEvent.Sink sink) throws IOException {
        if (event.substring(1).stripLeading().startsWith("\"")) {
            sink.accept(new JepsenEvent(line, JsonLine.parse(event, line, JepsenEvent.FIELDS)));
        } else {
            EdnEvents.read(event, line, sink);
        }
    }

    private static JepsenEvent columns(String process, String rest, long line) throws IOException {
        Matcher columns = FIELDS.matcher(rest);
        if (!columns.matches()) {
            throw damaged(process + " " + rest, line);
        }
        Map<String, @Nullable Object> fields = new HashMap<>();
        fields.put("process", EdnEvents.firstValue(process, line));
        fields.put("type", new Keyword(columns.group(1)));
        fields.put("f", new Keyword(columns.group(2)));
        // After the other types there may be any text, such as an exception's.
        if (!process.startsWith(":")
                && (columns.group(1).equals("invoke") || columns.group(1).equals("ok"))) {
            fields.put("value", EdnEvents.firstValue(columns.group(3), line));
        }
        return new JepsenEvent(line, fields);
    }

    private static MalformedTextException damaged(String text, long line) {
        return new MalformedTextException(
                line, "expected a whole event, such as 0 :ok :read 3, but found " + Words.scalar(text));
    }
}
