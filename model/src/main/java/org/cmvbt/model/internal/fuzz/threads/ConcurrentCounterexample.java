package org.cmvbt.model.internal.fuzz.threads;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Repeats;
import org.cmvbt.model.internal.page.TimelinePage;

/**
 * A failure on many threads, ready to print.
 *
 * @param shape the smallest run that failed, whose breach this is
 * @param first the run that failed first
 * @param repeats how often the smallest failed again
 */
public record ConcurrentCounterexample(
        ConcurrentFailure breach, ConcurrentTarget.Shape shape, ConcurrentTarget.Shape first, Repeats repeats) {
    /** Returns what went wrong, within a screen, and keeps the history and its page. */
    public String report(String again, Evidence evidence) {
        String story = breach.rule() + " on " + breach.map() + ", with " + size(shape)
                + (shape.equals(first) ? "" : " (at first " + size(first) + ")") + "\n" + breach.explanation() + "\n\n"
                + String.join("\n", breach.lines()).indent(2);
        String shown = Evidence.clipped(story);
        Evidence.Content history = breach.history();
        return shown + "\n" + repeats.sentence("a run of this shape") + "\n" + evidence.originLine() + "To try again: "
                + again + "\n"
                + (shown.equals(story)
                        ? ""
                        : evidence.keep(
                                "The whole report", "report.txt", out -> out.write(story + evidence.originLine())))
                + (history == null
                        ? ""
                        : evidence.keep(
                                "The history, for cmvbt check" + breach.checkOptions(),
                                ConcurrentFailure.HISTORY,
                                history))
                + evidence.keep("The page", "history.html", out -> out.write(page(again, evidence)))
                + breach.save(shape).keep(story, again, evidence);
    }

    /** Returns the page with all that someone needs who gets nothing else. */
    private String page(String again, Evidence evidence) throws IOException {
        StringWriter page = new StringWriter();
        breach.page().writeTo(page);
        String note = breach.map() + ". " + evidence.origin() + " To try again: " + again;
        return page.toString().replace("</body>", TimelinePage.paragraph("note", note) + "</body>");
    }

    public static String size(ConcurrentTarget.Shape shape) {
        return String.format(
                Locale.ROOT,
                "%d thread%s and %,d operations",
                shape.threads(),
                shape.threads() == 1 ? "" : "s",
                shape.operations());
    }
}
