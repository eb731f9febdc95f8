package org.cmvbt.explorer.internal.lesson;

import java.util.List;
import java.util.Map;
import org.cmvbt.explorer.internal.frame.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A lesson that has been played, so that each page has its frame. docs/reference/scenes.md describes the file that it comes from.
 *
 * @param id what its URL calls it
 * @param dated whether it was written for snapshots that lag, and may say what is no longer so
 */
public record Lesson(String id, String title, String summary, boolean dated, List<Page> pages) {
    /**
     * What the pages of one scene share.
     *
     * @param cast what the threads and transactions stand for, by their names
     */
    public record Act(
            int capacity, String retention, @Nullable String fault, Map<String, String> cast) {}

    /**
     * One page.
     *
     * @param show the panels, and parts of panels, that are on show
     * @param table rows of text, the first of them headings
     * @param version where its slider starts, if not at the clock
     * @param select the node that is selected at first
     * @param ask the prediction that it asks for, which the next page answers
     * @param expect what its notes must say for the prose to be true
     */
    public record Page(
            Act act,
            Frame frame,
            String say,
            List<String> show,
            List<List<String>> table,
            @Nullable Integer version,
            @Nullable Integer select,
            @Nullable Question ask,
            List<String> expect) {}

    /** The answer is one of the choices. */
    public record Question(String question, List<String> choices, String answer) {}
}
