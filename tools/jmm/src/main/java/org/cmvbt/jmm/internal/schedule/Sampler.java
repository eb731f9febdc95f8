package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.cmvbt.jmm.internal.schedule.Priorities.Opening;

/**
 * Draws the {@link Priorities} of one execution after another. PCT puts its changes at any steps of a run of guessed length.
 * Here each execution repeats an earlier one and adds a change, so it is known where one would matter. A landmark is drawn
 * first and then a choice there, so that a step that is taken once has the same chance as a loop of a hundred.
 */
final class Sampler {
    /** How many changes the earlier execution has, by turns. */
    private static final int[] DEPTHS = {0, 0, 1, 0, 1, 0, 2, 0, 1, 3};

    /** An execution, and the changes that have not been added to it yet. */
    private record Parent(long seed, List<Integer> changes, List<Opening> openings) {}

    private final int threads;
    private final Random random;
    private final List<Parent> parents = new ArrayList<>();

    /** Of the executions without a change. */
    private final Set<Integer> landmarks = new HashSet<>();

    private int drawn;

    Sampler(int threads, long seed) {
        this.threads = threads;
        this.random = new Random(seed);
    }

    /** A program gets two executions for each place where its threads meet. */
    boolean hasHadEnough() {
        return drawn >= threads + 2 * landmarks.size();
    }

    Priorities next() {
        int depth = DEPTHS[drawn++ % DEPTHS.length];
        List<Parent> open = parents.stream()
                .filter(parent ->
                        parent.changes().size() == depth && !parent.openings().isEmpty())
                .toList();
        if (open.isEmpty() || drawn <= threads) {
            return inAnotherOrder();
        }
        Parent parent = open.get(random.nextInt(open.size()));
        List<Integer> changes = new ArrayList<>(parent.changes());
        changes.add(takeFrom(parent.openings()).choice());
        return new Priorities(threads, parent.seed(), changes);
    }

    /** Each thread is the first in turn. */
    private Priorities inAnotherOrder() {
        while (true) {
            Priorities fresh = new Priorities(threads, random.nextLong(), List.of());
            if (fresh.first(~0) == drawn % threads) {
                return fresh;
            }
        }
    }

    private Opening takeFrom(List<Opening> openings) {
        int[] places = openings.stream().mapToInt(Opening::landmark).distinct().toArray();
        int place = places[random.nextInt(places.length)];
        List<Opening> there =
                openings.stream().filter(opening -> opening.landmark() == place).toList();
        Opening taken = there.get(random.nextInt(there.size()));
        openings.remove(taken);
        return taken;
    }

    void learnFrom(Priorities over) {
        List<Opening> openings = over.openings();
        parents.add(new Parent(over.seed, over.changes, openings));
        if (over.changes.isEmpty()) {
            openings.forEach(opening -> landmarks.add(opening.landmark()));
        }
    }
}
