package org.cmvbt.model.internal.fuzz;

import java.util.List;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * A shrunk failure, ready to print.
 *
 * @param map the Java expression that makes the map
 * @param steps what was done; the last step is the one that went wrong
 * @param expected what the last step had to do
 * @param actual what it did
 * @param stack where in the map's code it threw or hung, or else the grounds of a judge
 * @param repeats how often these steps failed again
 * @param test the source of a JUnit 5 class that fails for as long as the map has this bug
 * @param saved null for a map, whose steps have no file format
 * @param shrunkFully false if the time for shrinking ran out
 */
public record Counterexample(
        Finding finding,
        String map,
        List<Line> steps,
        String expected,
        String actual,
        List<String> stack,
        Repeats repeats,
        String test,
        @Nullable SavedFailure saved,
        boolean shrunkFully) {
    /** More steps than this do not fit a screen. */
    public static final int STEPS_SHOWN = 20;

    /** The ways in which a step can go wrong. */
    public enum Finding {
        WRONG_ANSWER("a wrong answer"),
        EXCEPTION("an exception"),
        HANG("a hang"),
        EXIT("the end of the store's process");

        private final String words;

        Finding(String words) {
            this.words = words;
        }

        public static Finding of(Throwable thrown) {
            return thrown instanceof StoreEndedException ? EXIT : EXCEPTION;
        }

        /** Returns the name in JSON. */
        public String id() {
            return Words.nameOf(this);
        }
    }

    /** A call in Java, or a loop of like calls, and what came of it. The result may be empty. */
    public record Line(String call, String result) {}

    /** Returns the steps and what went wrong, as text for a terminal. */
    public String story() {
        return story(steps.size());
    }

    /**
     * Returns the story, how often it repeats, the way to find it again and the test, within a screen. What does not fit
     * goes into files.
     */
    public String report(String again, String testHeader, Evidence evidence) {
        String end = "\n" + repeats.sentence("these steps") + "\n"
                + (shrunkFully || saved == null
                        ? ""
                        : "Shrinking ran out of time. It goes on from here with --replay and more --seconds.\n")
                + evidence.originLine()
                + (repeats.always() ? "To find it again: " : "To try again: ") + again + "\n"
                + (saved == null ? "" : saved.keep(story(STEPS_SHOWN), again, evidence));
        // Where there is no test, a comment in its place says why.
        String whyNoTest = test.startsWith("// ") ? test.substring("// ".length()) : null;
        String last = whyNoTest != null ? whyNoTest : "\nAs a JUnit test:\n\n" + testHeader + test;
        // The lines between them are printed either way, however long the command is.
        if (Evidence.fitsAScreen(story() + last)) {
            return story() + end + last;
        }
        return Evidence.clipped(story(STEPS_SHOWN))
                + end
                + evidence.keep("All steps", "steps.txt", out -> out.write(story() + evidence.originLine()))
                + (whyNoTest != null
                        ? whyNoTest
                        : evidence.keep(
                                "A JUnit test", "CounterexampleTest.java", out -> out.write(testHeader + test)));
    }

    private String story(int shown) {
        int first = Math.max(0, steps.size() - shown);
        StringBuilder text =
                new StringBuilder(finding.words + " in " + steps.size() + (steps.size() == 1 ? " step" : " steps"));
        text.append(" on ").append(map).append("\n\n");
        int width = steps.stream()
                .skip(first)
                .mapToInt(step -> step.call().length())
                .filter(length -> length <= 60)
                .max()
                .orElse(1);
        if (first > 0) {
            text.append("      (").append(first).append(" earlier steps)\n");
        }
        for (int i = first; i < steps.size(); i++) {
            Line step = steps.get(i);
            String result = i == steps.size() - 1 ? "<-- here" : step.result();
            String number = String.valueOf(i + 1);
            String line = " ".repeat(Math.max(0, 4 - number.length())) + number + ". " + step.call()
                    + " ".repeat(Math.max(0, width - step.call().length()) + 3) + result;
            text.append(line.stripTrailing()).append('\n');
        }
        text.append("\n  expected: ")
                .append(expected)
                .append("\n  actual:   ")
                .append(actual)
                .append('\n');
        stack.forEach(line -> text.append("            ").append(line).append('\n'));
        return text.toString();
    }
}
