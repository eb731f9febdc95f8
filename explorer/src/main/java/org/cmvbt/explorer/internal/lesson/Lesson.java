package org.cmvbt.explorer.internal.lesson;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.explorer.internal.replay.Frame;
import org.cmvbt.explorer.internal.replay.Replay;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.Script;
import org.jspecify.annotations.Nullable;

/**
 * A lesson as its YAML file has it.
 *
 * @param tab its short name in the page's header
 */
public record Lesson(String title, String tab, List<Act> acts) {
    /**
     * A run of pages that builds one scene, from an empty tree.
     *
     * @param fault the patch that the tree runs with, if any; the frames then come from a recording
     * @param code with a fault, the lines of pseudo-code that read differently, by id
     */
    public record Act(
            int capacity,
            String retention,
            @Nullable String fault,
            @Nullable Map<String, String> code,
            List<Page> pages) {

        /** Replays the scene up to each page, on whichever tree is on the class path. */
        public List<Frame> play() {
            List<Frame> frames = new ArrayList<>();
            String script = "";
            int commands = 0;
            for (Page page : pages) {
                script += requireNonNullElse(page.run(), "");
                int before = commands;
                commands = Script.parse(script).lines().size();
                frames.add(Replay.play(new Scene(Scene.FORMAT, capacity, retention, script), commands - before));
            }
            return frames;
        }
    }

    /**
     * One page.
     *
     * @param run the lines that it adds to the scene
     * @param say its prose, in which an empty line ends a paragraph and `this` is code
     * @param version where its slider starts, if not at the clock
     * @param select the node that is selected at first
     * @param ask the prediction that it asks for, which the next page answers
     * @param expect what its notes must say for the prose to be true, which the tests check
     */
    public record Page(
            @Nullable String run,
            String say,
            @Nullable Long version,
            @Nullable Long select,
            @Nullable Question ask,
            @Nullable List<String> expect) {}

    /** The answer is one of the choices. */
    public record Question(String question, List<String> choices, String answer) {}
}
