package org.cmvbt.model.internal.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The outline of one map's or store's life, which its {@link Target} turns into steps.
 *
 * @param keyBits most keys are signed numbers of this many bits: few bits make them collide, and many spread them out
 */
public record Plan(int keyBits, List<Phase> phases) {
    private static final int SHORT_PHASE = 30;
    private static final int MOST_PHASES = 8;

    /** Where the writes of a phase go. */
    public enum Trend {
        GROW,
        GROW_UPWARDS,
        GROW_DOWNWARDS,
        CHURN,
        HOT_KEYS,
        SHRINK,
        SHRINK_FROM_BELOW,
        SHRINK_FROM_ABOVE
    }

    /**
     * A stretch of similar steps.
     *
     * @param length the number of writes and reads
     * @param percentReads the share of reads among them
     * @param heldSnapshots how many snapshots may stay open across writes; with none, a map may reclaim all it can
     * @param seed decides the single steps
     */
    public record Phase(Trend trend, int length, int percentReads, int heldSnapshots, long seed) {}

    /**
     * Most plans are short. The rare long ones take most of the time, and give wide nodes a third level.
     *
     * <p>Many bugs show early in a life or not at all, so one long plan must not use up a short campaign. Hence no plan
     * but a short one is longer than all before it together.
     *
     * @param lengthSoFar the {@link #length} of the campaign's earlier plans
     */
    static Plan draw(SplittableRandom random, long lengthSoFar) {
        int percent = random.nextInt(100);
        int wanted = percent < 40 ? SHORT_PHASE : percent < 80 ? 400 : percent < 98 ? 4_000 : 40_000;
        int longest = (int) Math.min(wanted, Math.max(SHORT_PHASE, lengthSoFar / MOST_PHASES));
        Supplier<Phase> phase = () -> new Phase(
                Trend.values()[random.nextInt(Trend.values().length)],
                1 + random.nextInt(longest),
                oneOf(random, 5, 30, 60),
                oneOf(random, 0, 1, 3, 8),
                random.nextLong());
        return new Plan(
                oneOf(random, 3, 6, 9, 12, 16, 64),
                Stream.generate(phase).limit(1 + random.nextInt(MOST_PHASES)).toList());
    }

    public static int oneOf(SplittableRandom random, int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    int length() {
        return phases.stream().mapToInt(Phase::length).sum();
    }

    /** This plan with a phase left out, or with one half as long. */
    List<Plan> smaller() {
        List<Plan> smaller = new ArrayList<>();
        for (int i = 0; i < phases.size(); i++) {
            List<Phase> others = new ArrayList<>(phases);
            Phase phase = others.remove(i);
            smaller.add(0, new Plan(keyBits, List.copyOf(others)));
            if (phase.length > 1) {
                others.add(
                        i,
                        new Phase(phase.trend, phase.length / 2, phase.percentReads, phase.heldSnapshots, phase.seed));
                smaller.add(new Plan(keyBits, others));
            }
        }
        return smaller;
    }
}
