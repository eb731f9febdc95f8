package org.cmvbt.model.internal.fuzz;

import java.util.List;

/**
 * A shrunk failure, ready to print.
 *
 * @param map the Java expression that makes the map
 * @param steps what was done; the last step is the one that went wrong
 * @param expected what the last step had to do
 * @param actual what it did
 * @param stack where in the map's code it threw or hung
 * @param test the source of a JUnit 5 class that fails for as long as the map has this bug
 */
public record Counterexample(
        Finding finding,
        String map,
        List<Line> steps,
        String expected,
        String actual,
        List<String> stack,
        String test) {

    /** The ways in which a step can go wrong. */
    public enum Finding {
        WRONG_ANSWER("a wrong answer"),
        EXCEPTION("an exception"),
        HANG("a hang");

        private final String words;

        Finding(String words) {
            this.words = words;
        }
    }

    /** A call in Java, or a loop of like calls, and what came of it. The result may be empty. */
    public record Line(String call, String result) {}

    /** Returns the steps and what went wrong, as text for a terminal. */
    public String story() {
        StringBuilder text =
                new StringBuilder(finding.words + " in " + steps.size() + (steps.size() == 1 ? " step" : " steps"));
        text.append(" on ").append(map).append("\n\n");
        int width = steps.stream()
                .mapToInt(step -> step.call().length())
                .filter(length -> length <= 60)
                .max()
                .orElse(1);
        for (int i = 0; i < steps.size(); i++) {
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
        stack.forEach(frame -> text.append("            at ").append(frame).append('\n'));
        return text.toString();
    }
}
