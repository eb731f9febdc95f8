package org.cmvbt.model.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** Draws a verdict as one HTML page, which has no script and loads nothing. */
public final class TimelinePage {
    private TimelinePage() {}

    /** Returns the page for a history that keeps every rule, so that an older failure's page does not linger. */
    public static String holds(String fileName, HistoryFile file) throws IOException {
        return page(
                "holds",
                "All eight rules hold",
                fileName,
                String.format(
                        Locale.ROOT,
                        "<p class=\"lead\">Operations judged: %,d.</p>\n",
                        file.history().operations().size()));
    }

    /** Returns the page with the operations that show the violation, each as a bar from its start to its end. */
    public static String violated(String fileName, HistoryFile file, Violation<Object, Object> violation)
            throws IOException {
        // The rules look only at the order of times, and real durations differ by factors of millions.
        long[] times = violation.operations().stream()
                .flatMapToLong(operation -> LongStream.of(operation.start(), operation.end()))
                .sorted()
                .distinct()
                .toArray();
        Notation<Object, Object> notation = file.history().notation();
        StringBuilder body = new StringBuilder();
        body.append("<p class=\"lead\">")
                .append(escaped(violation.explanation()))
                .append("</p>\n");
        body.append("<p>The rule: ").append(escaped(violation.rule().promise())).append("</p>\n");
        body.append("<div class=\"timeline\" style=\"--times:")
                .append(times.length)
                .append("\">\n");
        List<Map.Entry<Long, Operation<Object, Object>>> lanes =
                new ArrayList<>(file.linesOf(violation).entrySet());
        lanes.sort(comparingLong(lane -> lane.getValue().start()));
        long culprit = file.lineOf(violation.operations().get(0));
        for (Map.Entry<Long, Operation<Object, Object>> lane : lanes) {
            body.append(lane(lane.getKey(), lane.getValue(), lane.getKey() == culprit, times, notation));
        }
        body.append("<div class=\"lane axis\"><div>time since ")
                .append(times[0])
                .append("</div><div class=\"ticks\">");
        for (long time : times) {
            body.append("<span>").append(Long.toUnsignedString(time - times[0])).append("</span>");
        }
        body.append("</div></div>\n</div>\n");
        body.append(
                "<p class=\"note\">Times are in order but not to scale. One operation precedes another only if its bar ends at an earlier tick than the other's begins. A scan's bar is the taking of its snapshot.</p>\n");
        return page("violated", "Violated: " + violation.rule().id(), fileName, body.toString());
    }

    private static String lane(
            long line,
            Operation<Object, Object> operation,
            boolean atFault,
            long[] times,
            Notation<Object, Object> notation) {
        return """
                <div class="lane%s"><div><b>line %s%s</b><code>%s</code><code>&rarr; %s</code></div>\
                <div class="track"><div class="bar" style="--from:%s;--to:%s" title="from %s to %s"></div></div></div>
                """.formatted(
                        atFault ? " fault" : "",
                        line,
                        atFault ? ", at fault" : "",
                        escaped(notation.call(operation)),
                        escaped(notation.outcome(operation)),
                        Arrays.binarySearch(times, operation.start()),
                        Arrays.binarySearch(times, operation.end()),
                        operation.start(),
                        operation.end());
    }

    private static String page(String verdict, String title, String fileName, String body) throws IOException {
        try (InputStream style = requireNonNull(TimelinePage.class.getResourceAsStream("timeline.css"))) {
            return """
                    <!DOCTYPE html>
                    <html lang="en">
                    <head>
                    <meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <title>%1$s</title>
                    <style>
                    %2$s</style>
                    </head>
                    <body class="%3$s">
                    <p class="note">%4$s</p>
                    <h1>%1$s</h1>
                    %5$s</body>
                    </html>
                    """.formatted(
                            title,
                            new String(style.readAllBytes(), UTF_8),
                            verdict,
                            escaped(Notation.printable(fileName)),
                            body);
        }
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
