package org.cmvbt.lincheck.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Spends a time budget: first on the named scenarios in each mode, and what is left on random ones. Lincheck can only
 * be given a number of runs, so each batch is sized from the time left and the speed so far. A busy machine therefore
 * explores less, and overruns only if it cannot give every scenario its fewest runs.
 */
final class DeepPlan {
    private static final Map<Switching, Double> SHARES =
            Map.of(Switching.PROTOCOL, 0.5, Switching.EVERY_ACCESS, 0.2, Switching.STRESS, 0.05);
    private static final double RANDOM_SHARE = 0.25;

    /** Enough for a batch's coverage to be judged. Access by access, they are too few for one scenario alone. */
    private static final int FEWEST_RUNS = 300;

    private static final int NAMED_PER_BATCH = 4;
    private static final int RANDOM_PER_BATCH = 8;
    private static final int RANDOM_RUNS = 500;

    /** Part of the named scenarios, with its part of the budget. */
    private record Portion(List<Choice> scenarios, Switching mode, double share) {}

    private final long deadline;
    private final Queue<Portion> portions = new ArrayDeque<>();
    private final Map<Switching, Double> runsPerSecond = new EnumMap<>(Switching.class);
    private final Set<Switching> begun = EnumSet.noneOf(Switching.class);
    private long nextSeed;

    DeepPlan(List<Choice> scenarios, Duration budget, long firstSeed) {
        deadline = System.nanoTime() + budget.toNanos();
        nextSeed = firstSeed;
        for (Switching mode : Switching.values()) {
            for (int from = 0; from < scenarios.size(); from += NAMED_PER_BATCH) {
                List<Choice> some = scenarios.subList(from, Math.min(from + NAMED_PER_BATCH, scenarios.size()));
                portions.add(
                        new Portion(some, mode, SHARES.getOrDefault(mode, 0.0) * weight(some) / weight(scenarios)));
            }
        }
    }

    private static int weight(List<Choice> scenarios) {
        return scenarios.stream()
                .mapToInt(scenario -> Math.max(1, scenario.weight()))
                .sum();
    }

    /** Every named scenario gets its turn, even if the time is up. */
    Optional<Batch> next() {
        double secondsLeft = (deadline - System.nanoTime()) / 1e9;
        double sharesLeft =
                RANDOM_SHARE + portions.stream().mapToDouble(Portion::share).sum();
        Portion portion = portions.peek();
        if (portion != null && begun.add(portion.mode())) {
            // Speeds differ tenfold between machines, so each mode begins with a short batch that measures its own.
            return Optional.of(new Batch(portion.scenarios(), portion.mode(), FEWEST_RUNS));
        }
        if (portion != null) {
            portions.remove();
            double seconds = secondsLeft
                    * portion.share()
                    / sharesLeft
                    / portion.scenarios().size();
            int runs = (int) (seconds * runsPerSecond.getOrDefault(portion.mode(), 0.0));
            return Optional.of(new Batch(portion.scenarios(), portion.mode(), Math.max(FEWEST_RUNS, runs)));
        }
        return secondsLeft > 0 ? Optional.of(randomBatch()) : Optional.empty();
    }

    private Batch randomBatch() {
        List<Switching> modes = List.of(Switching.values());
        Switching mode = modes.get(Math.floorMod(nextSeed / RANDOM_PER_BATCH, modes.size()));
        List<Choice> scenarios = LongStream.range(nextSeed, nextSeed + RANDOM_PER_BATCH)
                .mapToObj(Choices::random)
                .toList();
        nextSeed += RANDOM_PER_BATCH;
        return new Batch(scenarios, mode, RANDOM_RUNS);
    }

    void measured(Switching mode, long runs, Duration took) {
        runsPerSecond.merge(mode, runs * 1e9 / took.toNanos(), (before, now) -> (before + now) / 2);
    }
}
