package org.cmvbt.scenarios.internal;

import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.shared.internal.report.Words;

/**
 * What is fixed when the tree of a scenario is made.
 *
 * @param seats how many the tree starts with
 */
public record Setup(int capacity, Retention retention, NumberedKeys keys, int seats, Set<Habit> habits) {
    /** What a tree does for speed, brought forward so that a small one does it too. */
    public enum Habit {
        /** Scans load the next leaves early. Those loads of a status could make up for one that is too weak. */
        READING_AHEAD("scans read ahead"),
        /** Every other write looks for an idle leaf. */
        SWEEPING("every other write sweeps"),
        SMALL_FIRST_LEAF("the first leaf is tiny"),
        /** A reader looks at a mark again before it overtakes the writer. */
        PATIENT_READERS("readers look twice before they overtake"),
        /** A thread that finds its seat taken adds seats, and does not look for a free one. */
        SPREADING("seats are added early");

        private final String told;

        Habit(String told) {
            this.told = told;
        }
    }

    /** The smallest nodes, integers for keys, and no habits. */
    public static Setup plain(Retention retention, int seats) {
        return new Setup(Capacity.MIN, retention, NumberedKeys.INTEGERS, seats, Set.of());
    }

    public Tuning tuning(IntSupplier favouriteSeat) {
        Tuning fixed = Tuning.fixed(seats, favouriteSeat);
        return new Tuning(
                seats,
                habits.contains(Habit.SPREADING) ? 2 * seats : seats,
                favouriteSeat,
                fixed.leaseSlots(),
                habits.contains(Habit.READING_AHEAD),
                habits.contains(Habit.PATIENT_READERS) ? 1 : fixed.patience(),
                habits.contains(Habit.SMALL_FIRST_LEAF) ? 2 : fixed.firstLeaf(),
                habits.contains(Habit.SWEEPING) ? 2 : fixed.writesPerSweep());
    }

    @Override
    public String toString() {
        return "capacity %d, %s, retention %s, keys of the kind %s%s"
                .formatted(
                        capacity,
                        Words.count(seats, "seat"),
                        retention,
                        keys,
                        habits.stream().sorted().map(habit -> "; " + habit.told).collect(Collectors.joining()));
    }
}
