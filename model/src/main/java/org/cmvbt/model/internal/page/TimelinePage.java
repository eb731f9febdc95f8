package org.cmvbt.model.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.owasp.encoder.Encode;

/** Draws a verdict as one HTML page, which has no script and loads nothing. */
public final class TimelinePage {
    /**
     * One row of a timeline.
     *
     * @param code what was called and what came of it, a line each
     * @param open whether it has no end, so that its bar runs out at the edge
     */
    public record Lane(String label, List<String> code, long start, long end, boolean open, boolean atFault) {}

    private TimelinePage() {}

    /** Returns the page with the operations that show a violation, each under its line in the history's file. */
    public static <K, V> String violated(
            String fileName,
            Violation<K, V> violation,
            Notation<K, V> notation,
            ToLongFunction<Operation<K, V>> lineOf,
            List<String> notes)
            throws IOException {
        List<Lane> lanes = new ArrayList<>();
        for (Operation<K, V> operation : violation.operations()) {
            List<String> code = List.of(notation.call(operation), "\u2192 " + notation.outcome(operation));
            lanes.add(new Lane(
                    "line " + lineOf.applyAsLong(operation),
                    code,
                    operation.start(),
                    operation.end(),
                    false,
                    lanes.isEmpty()));
        }
        String body = paragraph("lead", violation.explanation())
                + paragraph("rule", "The rule: " + violation.rule().promise())
                + timeline(lanes, "A scan's bar is the taking of its snapshot.");
        return page(Verdict.VIOLATED, "Violated: " + violation.rule().id(), fileName, body, notes);
    }

    /** Returns the markup of a timeline, on which each lane has a bar from its start to its end. */
    public static String timeline(List<Lane> lanes, String legend) {
        // The rules look only at the order of times, and real durations differ by factors of millions.
        long[] times = lanes.stream()
                .flatMapToLong(lane -> LongStream.of(lane.start(), lane.open() ? lane.start() : lane.end()))
                .sorted()
                .distinct()
                .toArray();
        StringBuilder html = new StringBuilder();
        html.append("<div class=\"timeline\" style=\"--times:")
                .append(times.length)
                .append("\">\n");
        lanes.stream().sorted(comparingLong(Lane::start)).forEach(lane -> html.append(lane(lane, times)));
        html.append("<div class=\"lane axis\"><div>time since ")
                .append(times[0])
                .append("</div><div class=\"ticks\">");
        for (long time : times) {
            html.append("<span>").append(Long.toUnsignedString(time - times[0])).append("</span>");
        }
        return html + "</div></div>\n</div>\n"
                + paragraph(
                        "note",
                        "Times are in order but not to scale. One operation precedes another only if its bar ends at an earlier tick than the other's begins. "
                                + legend);
    }

    private static String lane(Lane lane, long[] times) {
        return """
                <div class="lane%s"><div><b>%s%s</b>%s</div>\
                <div class="track"><div class="bar%s" style="--from:%s;--to:%s" title="from %s %s"></div></div></div>
                """.formatted(
                        lane.atFault() ? " fault" : "",
                        Encode.forHtmlContent(lane.label()),
                        lane.atFault() ? ", at fault" : "",
                        lane.code().stream()
                                .map(code -> "<code>" + Encode.forHtmlContent(code) + "</code>")
                                .collect(joining()),
                        lane.open() ? " open" : "",
                        Arrays.binarySearch(times, lane.start()),
                        lane.open() ? (times.length - 1) + ".4" : Arrays.binarySearch(times, lane.end()),
                        lane.start(),
                        lane.open() ? "on" : "to " + lane.end());
    }

    /** Returns a whole page, whose body is markup and whose other parts are text. */
    public static String page(Verdict verdict, String title, String fileName, String body, List<String> notes)
            throws IOException {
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
                            Encode.forHtmlContent(title),
                            new String(style.readAllBytes(), UTF_8),
                            verdict,
                            Encode.forHtmlContent(Words.printable(fileName)),
                            body
                                    + notes.stream()
                                            .map(note -> paragraph("warning", note))
                                            .collect(joining()));
        }
    }

    public static String paragraph(String style, String text) {
        return "<p class=\"" + style + "\">" + Encode.forHtmlContent(text) + "</p>\n";
    }
}
