package org.cmvbt.jmm.internal.schedule;
import java.util.Comparator;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.ArrayList;
import java.util.Random;
import java.util.List;

import java.util.function.IntSupplier;

/**
 * Schedules by random priorities, as in probabilistic concurrency testing (PCT). The threads run one after another in a random
 * order, but for a few <em>changes</em>: a preemption, after which the order is drawn again, or a stale load. Most faults
 * need only one or two, wherever those are, so the chance of finding one does not fall steeply with the program's length.
 */
final class Priorities implements Chooser {
    /**
     * A choice at which a change could have been made.
     *
     * @param landmark where in the code that is
     */
    record Opening(int choice, int landmark) {}

    /** Those after the last change. */
    final List<Opening> openings = new ArrayList<>();

    final long seed;
    final List<Integer> changes;

    private final Random random;
    private final IntSupplier landmark;
    private final List<Integer> order;
private int last = NO_ONE;

    /** Two with the same seed choose alike up to the first change that only one of them has. */
    Priorities(int threads, long seed, List<Integer> changes, IntSupplier landmark) {
        this.seed = seed;
        this.changes = changes;
        this.landmark = landmark;
        random = new Random(seed);
        order = new ArrayList<>(IntStream.range(0, threads).boxed().toList());
        Collections.shuffle(order, random);
    }

    @Override
    public int thread(int choice, int enabled, int running, boolean preempts, int obstructed) {
        int others = enabled & ~(1 << running);
if (!preempts && running != last) {
// One that has to wait goes to the back. Otherwise two could take turns at waiting for a third that never runs.
order.sort(Comparator.comparing(thread -> thread == last));
last = first(enabled);
} else if (preempts && others != 0 && changesAt(choice, landmark.getAsInt())) {
Collections.shuffle(order, new Random(random.nextLong() + choice));
last = first(others);
}
return last;
}

    private int first(int threads) {
        return order.stream().filter(thread -> (threads & 1 << thread) != 0).findFirst().orElseThrow();
    }

    @Override
    public int value(int choice, int values, int free) {
        int old = 1 + random.nextInt(Math.min(values, Integer.SIZE) - 1);
        // What a plain load sees costs no change, and nor does seeing again what the thread has seen before.
        boolean isOld = (free & 1 << old) != 0 ? random.nextBoolean() : changesAt(choice, ~landmark.getAsInt());
        return isOld ? old : 0;
    }

    private boolean changesAt(int choice, int place) {
        if (changes.isEmpty() || choice > changes.get(changes.size() - 1)) {
            openings.add(new Opening(choice, place));
        }
        return changes.contains(choice);
    }
}
