package org.cmvbt.bench.internal.experiment;

import java.util.List;

/**
 * How large and how long the experiments are.
 *
 * @param rounds how often each cell is measured, after one round to warm up
 * @param millis how long one measurement takes, unless it has a number of operations to make
 * @param keys the live keys in the paper's experiments
 * @param targetKeys the live keys at which the targets on old versions and reclamation are measured
 * @param headToHeadKeys the live keys at which the cMVBT meets H2 and the skip list
 * @param writes the length of a workload
 * @param heapMegabytes the heap of a worker with a small map; one with a large map has twice as much
 */
public record Scale(
        String name,
        int rounds,
        long millis,
        int keys,
        List<Integer> targetKeys,
        List<Integer> headToHeadKeys,
        int writes,
        int heapMegabytes) {
    private static final List<Integer> BOTH_SIZES = List.of(10_000, 1_000_000);

    public static final Scale PAPER =
            new Scale("the paper's sizes", 5, 200, 10_000, BOTH_SIZES, BOTH_SIZES, 1_000_000, 1024);
    public static final Scale QUICK = new Scale("quick", 3, 60, 10_000, List.of(10_000), BOTH_SIZES, 100_000, 512);

    public Scale withRounds(int count) {
        return new Scale(name, count, millis, keys, targetKeys, headToHeadKeys, writes, heapMegabytes);
    }

    /** The rounds of an experiment whose cells are long. */
    int fewerRounds() {
        return (rounds + 1) / 2;
    }

    /** Long enough for the compiler to finish, even where the measurements are short. */
    long warmUpMillis() {
        return Math.min(200, 3 * millis);
    }

    int heapFor(int liveKeys) {
        return liveKeys > 10 * keys ? 2 * heapMegabytes : heapMegabytes;
    }
}
