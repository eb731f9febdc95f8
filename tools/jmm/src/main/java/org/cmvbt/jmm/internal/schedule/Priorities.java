package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cmvbt.jmm.internal.memory.Location;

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

    final long seed;
    final List<Integer> changes;

    private final Random random;
    private final List<Integer> order;
    private int last = NO_ONE;

    private final List<Move> moves = new ArrayList<>();
    private final List<Opening> staleLoads = new ArrayList<>();
    private final BitSet preemptable = new BitSet();
    private final BitSet contested = new BitSet();

    /** Two with the same seed choose alike up to the first change that only one of them has. */
    Priorities(int threads, long seed, List<Integer> changes) {
        this.seed = seed;
        this.changes = changes;
        random = new Random(seed);
        order = new ArrayList<>(IntStream.range(0, threads).boxed().toList());
        Collections.shuffle(order, random);
    }

    @Override
    public int thread(int choice, int enabled, int running, boolean preempts, int obstructed) {
        int others = enabled & ~(1 << running);
        preemptable.set(choice, preempts && others != 0);
        if (!preempts && running != last) {
            // One that has to wait goes to the back. Otherwise two could take turns at waiting for a third that never
            // runs.
            order.sort(Comparator.comparing(thread -> thread == last));
            last = first(enabled);
        } else if (changes.contains(choice)) {
            Collections.shuffle(order, new Random(random.nextLong() + choice));
            last = first(others);
        }
        return last;
    }

    int first(int threads) {
        return order.stream()
                .filter(thread -> (threads & 1 << thread) != 0)
                .findFirst()
                .orElseThrow();
    }

    @Override
    public int value(int choice, int values, int free) {
        int old = 1 + random.nextInt(Math.min(values, Integer.SIZE) - 1);
        if ((free & 1 << old) != 0) {
            // What a plain load sees takes no change, and nor does seeing again what the thread has seen before.
            return random.nextBoolean() ? old : 0;
        }
        staleLoads.add(new Opening(choice, ~landmarkOf(moves.size() - 1)));
        return changes.contains(choice) ? old : 0;
    }

    @Override
    public void made(Move move) {
        moves.add(move);
    }

    @Override
    public void contested(int choice) {
        contested.set(choice);
    }

    /**
     * Where the execution that is over could have had a further change. To preempt a thread before a move that no other
     * thread's later move conflicts with is the same as to preempt it after that move, so those are left out.
     */
    List<Opening> openings() {
        List<Opening> openings = new ArrayList<>(staleLoads);
        // By location, the threads that touch it later, and those that store to it.
        Map<Location, Integer> users = new HashMap<>();
        Map<Location, Integer> storers = new HashMap<>();
        for (int index = moves.size() - 1; index >= 0; index--) {
            Move move = moves.get(index);
            boolean stores = move.kind == Move.Kind.STORE;
            int rivals = 0;
            for (Location location : move.locations) {
                rivals |= (stores ? users : storers).getOrDefault(location, 0);
                users.merge(location, 1 << move.thread, (some, more) -> some | more);
                storers.merge(location, stores ? 1 << move.thread : 0, (some, more) -> some | more);
            }
            boolean matters = (rivals & ~(1 << move.thread)) != 0 || contested.get(move.choice) || move.begins;
            if (matters && preemptable.get(move.choice)) {
                openings.add(new Opening(move.choice, landmarkOf(index)));
            }
        }
        openings.removeIf(opening -> !changes.isEmpty() && opening.choice() <= changes.get(changes.size() - 1));
        return openings;
    }

    /** Many methods read a status by way of the same line, so the move before counts too. */
    private int landmarkOf(int move) {
        return moves.subList(Math.max(0, move - 1), move + 1).stream()
                .map(near -> near.site.place())
                .toList()
                .hashCode();
    }
}
