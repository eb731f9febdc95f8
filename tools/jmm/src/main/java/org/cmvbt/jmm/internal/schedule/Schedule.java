package org.cmvbt.jmm.internal.schedule;

import static java.util.stream.Collectors.joining;

import java.util.SortedMap;
import java.util.TreeMap;
import org.cmvbt.shared.internal.report.NoVerdictException;

/**
 * The choices of one execution that differ from the usual one. {@code 12:1,40:0} means option 1 at choice 12, and
 * option 0 at choice 40. Without any it is written {@code none}. As a chooser, it makes these choices again.
 */
public final class Schedule implements Chooser {
    private static final String NONE = "none";

    /** The execution does not offer one of the choices. */
    public static final class Misfit extends NoVerdictException {
        private static final long serialVersionUID = 1L;

        Misfit() {
            super("the schedule does not fit; it belongs to another scenario or to other code");
        }
    }

    private final SortedMap<Integer, Integer> choices = new TreeMap<>();

    Schedule() {}

    /** Reads what {@link #toString} wrote, or throws {@link IllegalArgumentException}. */
    public static Schedule parse(String text) {
        Schedule schedule = new Schedule();
        for (String pair : text.strip().equals(NONE) ? new String[0] : text.split(",", -1)) {
            String[] parts = pair.strip().split(":", -1);
            if (!pair.strip().matches("[0-9]{1,6}:[0-9]{1,2}")
                    || schedule.choices.containsKey(Integer.valueOf(parts[0]))) {
                throw new IllegalArgumentException("a schedule reads like 12:1,40:0 and names each choice once");
            }
            schedule.put(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
        }
        return schedule;
    }

    void put(int choice, int option) {
        choices.put(choice, option);
    }

    @Override
    public int thread(int choice, int enabled, int running, boolean preempts, int obstructed) {
        int thread = choices.getOrDefault(choice, running);
        return fitting(thread, thread < Integer.SIZE && (enabled & 1 << thread) != 0);
    }

    @Override
    public int value(int choice, int values, int free) {
        int value = choices.getOrDefault(choice, 0);
        return fitting(value, value < values);
    }

    /** Throws if an execution with so many choices has not come to all of these. */
    void requireWithin(int length) {
        fitting(0, choices.tailMap(length).isEmpty());
    }

    private static int fitting(int option, boolean fits) {
        if (!fits) {
            throw new Misfit();
        }
        return option;
    }

    @Override
    public String toString() {
        return choices.isEmpty()
                ? NONE
                : choices.entrySet().stream()
                        .map(choice -> choice.getKey() + ":" + choice.getValue())
                        .collect(joining(","));
    }
}
