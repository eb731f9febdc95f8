package org.cmvbt.model.internal.fuzz;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * The outline of one map's or store's life, which its {@link Target} turns into steps.
 *
 * @param keyBits most keys are signed numbers of this many bits: few bits make them collide, and many spread them out
 */
public record Plan(int keyBits, List<Phase> phases) {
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

    /** Most plans are short. The rare long ones take most of the time, and give wide nodes a third level. */
    static Arbitrary<Plan> arbitrary() {
        return Arbitraries.frequencyOf(
                Tuple.of(40, withPhasesUpTo(30)),
                Tuple.of(40, withPhasesUpTo(400)),
                Tuple.of(18, withPhasesUpTo(4_000)),
                Tuple.of(2, withPhasesUpTo(40_000)));
    }

    private static Arbitrary<Plan> withPhasesUpTo(int length) {
        Arbitrary<Phase> phases = Combinators.combine(
                        Arbitraries.of(Trend.class),
                        Arbitraries.integers().between(1, length).withDistribution(RandomDistribution.uniform()),
                        Arbitraries.of(5, 30, 60),
                        Arbitraries.of(0, 1, 3, 8),
                        Arbitraries.randomValue(Random::nextLong))
                .as(Phase::new);
        return Combinators.combine(
                        Arbitraries.of(3, 6, 9, 12, 16, 64),
                        phases.list().ofMinSize(1).ofMaxSize(8).withSizeDistribution(RandomDistribution.uniform()))
                .as(Plan::new);
    }
}
