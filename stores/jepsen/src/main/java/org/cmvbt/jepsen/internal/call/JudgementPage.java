package org.cmvbt.jepsen.internal.call;

import static org.cmvbt.model.internal.page.TimelinePage.paragraph;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cmvbt.jepsen.internal.call.Judgement.Edge;
import org.cmvbt.model.internal.page.TimelinePage;
import org.cmvbt.model.internal.page.TimelinePage.Lane;
import org.cmvbt.shared.internal.report.Verdict;
import org.owasp.encoder.Encode;

/** Draws a {@link Judgement} as one HTML page: the cycle if there is one, and the calls on a timeline. */
public final class JudgementPage {
    /** In pixels, as are the lengths below. */
    private static final double NODE_RADIUS = 34;

    private static final double ROOM_FOR_A_NODE = 170;
    private static final double MARGIN = 90;

    private JudgementPage() {}

    /**
     * Returns the page.
     *
     * @param source the name of the history
     * @param place says where a call is to be found, as in {@code lines 3 and 8}
     * @param notes sentences to stand below the verdict
     */
    public static String of(
            String source, Judgement judgement, Function<ClientCall<?>, String> place, List<String> notes)
            throws IOException {
        if (!(judgement instanceof Judgement.Violated violated)) {
            String title = judgement.verdict() == Verdict.HOLDS ? "Holds" : "No verdict";
            return TimelinePage.page(
                    judgement.verdict(), title, source, paragraph("lead", judgement.explanation()), notes);
        }
        List<Lane> lanes = violated.calls().stream()
                .map(call -> new Lane(
                        call.name() + ", " + place.apply(call),
                        List.of(call.describe()),
                        call.start(),
                        call.deadline(),
                        call.deadline() == ClientCall.NEVER,
                        violated.reasoning().isEmpty()
                                && call.number() == violated.calls().get(0).number()))
                .toList();
        String body = paragraph("lead", violated.explanation())
                + paragraph("rule", "The rule: " + violated.promise())
                + (violated.cycle().isEmpty() ? "" : cycle(violated.cycle()))
                + (violated.cases() == null ? "" : cases(violated.cases()))
                + TimelinePage.timeline(lanes, "A bar that fades belongs to a call whose outcome is unknown.");
        return TimelinePage.page(Verdict.VIOLATED, "Violated: " + violated.title(), source, body, notes);
    }

    private static String cases(Judgement.Split split) {
        StringBuilder ways = new StringBuilder();
        for (Judgement.Way way : split.ways()) {
            ways.append("<li>Suppose that ")
                    .append(Encode.forHtmlContent(way.assumption()))
                    .append('.');
            if (way.further() != null) {
                ways.append(cases(way.further()));
            } else {
                ways.append(" That closes a cycle:").append(sentences(way.cycle()));
            }
            ways.append("</li>\n");
        }
        return "<p>" + Encode.forHtmlContent(split.reason()) + "</p>\n<ul>\n" + ways + "</ul>\n";
    }

    private static String sentences(List<Edge> cycle) {
        return cycle.stream()
                .map(edge -> "<li>" + Encode.forHtmlContent(edge.sentence()) + "</li>\n")
                .collect(Collectors.joining("", "<ol>\n", "</ol>"));
    }

    /** Sets the calls on a circle, clockwise from the left, with the arrows as its arcs. */
    private static String cycle(List<Edge> edges) {
        double radius = Math.max(100, edges.size() * ROOM_FOR_A_NODE / (2 * Math.PI));
        double turn = 2 * Math.PI / edges.size();
        double gap = (NODE_RADIUS + 6) / radius;
        double half = radius + MARGIN;
        StringBuilder picture = new StringBuilder();

        for (int i = 0; i < edges.size(); i++) {
            Edge edge = edges.get(i);
            double angle = Math.PI + i * turn;
            picture.append(String.format(
                    Locale.ROOT,
                    """
                    <g transform="translate(%s)"><circle r="%.0f"/><text>%s</text></g>
                    <path class="edge" d="M%s A%.0f,%5$.0f 0 0 1 %s" marker-end="url(#head)"/>
                    <text transform="translate(%s)">%d. %s</text>
                    """,
                    point(radius, angle),
                    NODE_RADIUS,
                    Encode.forHtmlContent(edge.from().name()),
                    point(radius, angle + gap),
                    radius,
                    point(radius, angle + turn - gap),
                    point(radius + 20 + 25 * Math.abs(Math.cos(angle + turn / 2)), angle + turn / 2),
                    i + 1,
                    edge.kind()));
        }
        return String.format(Locale.ROOT, """
                <div class="cycle">
                <svg role="img" aria-label="The cycle" width="%2$.0f" viewBox="%1$.0f %1$.0f %2$.0f %2$.0f">
                <marker id="head" viewBox="0 0 8 8" refX="6" refY="4" markerWidth="6" markerHeight="6" orient="auto">\
                <path d="M0,0 L8,4 L0,8 z"/></marker>
                %3$s</svg>
                %4$s
                </div>
                <p class="note">An arrow leads to the transaction that must come later. ww: it wrote over the other's \
                write. wr: it read the other's write. rw: it wrote over what the other read. real-time: it began after \
                the other returned. session: it came later in the same process.</p>
                """, -half, 2 * half, picture, sentences(edges));
    }

    private static String point(double radius, double angle) {
        return String.format(Locale.ROOT, "%.1f,%.1f", radius * Math.cos(angle), radius * Math.sin(angle));
    }
}
