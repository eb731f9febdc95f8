package org.cmvbt.scenarios.internal.generated;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.KeySpan;

/**
 * Chooses the calls of the threads. A few random calls seldom get past the first reorganization, though the faults lie beyond:
 * a thread stands on a node while another replaces it, fills its successor, and reuses it. So some threads write on one spot for
 * as long as that takes, which a rehearsal on the prepared tree tells.
 */
record Casting(Dice dice, Sapling tree, Hotspots spots, RandomCalls calls) {
    private static final int LONGEST_BURST = 14;

    /** @param beginning the first thread's first calls, if the preparation has chosen those */
    List<List<Call>> threads(List<Call> beginning) {
        List<List<Call>> threads = new ArrayList<>();
        int count = dice.of(2, 2, 2, 2, 3, 3, 3, 4);
        int bursting = dice.of(-1, 0, 0, 1, 1);
        for (int thread = 0; thread < count; thread++) {
            List<Call> own = new ArrayList<>(thread == 0 ? beginning : List.of());
            if (thread == bursting) {
                burst(own);
            } else if (thread == 0 && own.isEmpty() && !dice.oneIn(5)) {
                own.add(calls.perhapsFailing(rehearsed(write(spots.focus(), dice.oneIn(4))), tree.steps));
            } else if (dice.oneIn(5)) {
                own.add(calls.perhapsFailing(calls.write(spots.key(), spots.newValue())));
            }
            own.addAll(calls.several(own.isEmpty() ? dice.of(1, 2, 2, 3) : dice.of(0, 0, 1)));
            threads.add(own);
        }
        return threads;
    }

    /**
     * One thread reads across a fence, while another writes on one side of it and then on the other. A read that puts its answer
     * together from two moments goes wrong only there, and random calls hardly ever bring all three together.
     */
    List<List<Call>> straddle() {
        KeySpan leaf = tree.placeOf(spots.focus(), 0).span();
        Integer fence = leaf.to() != null ? leaf.to() : leaf.from();
        if (fence == null) {
            return threads(List.of());
        }
        int below = spots.live(fence - 1, new KeySpan(null, fence));
        int above = spots.live(fence, new KeySpan(fence, null));
        List<List<Integer>> sides = List.of(List.of(below, fence - 1), List.of(above, fence));
        List<Call> writes = new ArrayList<>();
        for (int left = dice.of(2, 3, 4), side = dice.between(0, 1); left > 0; left--, side ^= 1) {
            int key = dice.of(sides.get(side));
            writes.add(write(key, spots.valueOf(key) != 0 && dice.oneIn(3)));
        }
        return List.of(writes, List.of(calls.across(below, above)));
    }

    private void burst(List<Call> own) {
        if (!dice.oneIn(3)) {
            calls.closings().forEach(closing -> own.add(rehearsed(closing)));
        }
        int kind = dice.of(0, 0, 0, 1, 2, 3);
        int key = dice.oneIn(4) ? spots.key() : spots.focus();
        for (int left = LONGEST_BURST, deaths = dice.of(1, 2, 2, 3); left > 0 && deaths > 0; left--) {
            Call write = rehearsed(write(key, kind == 3));
            deaths -= tree.steps.contains(Step.RESTART)
                            || tree.steps.stream().filter(Step.COMMIT::equals).count() > 1
                    ? 1
                    : 0;
            // Only the last may fail, as it has the most to back out of.
            own.add(deaths == 0 ? calls.perhapsFailing(write, tree.steps) : write);
            key = switch (kind) {
                case 0 -> key;
                case 1 -> spots.key();
                case 2 -> spots.absent(key, KeySpan.ALL);
                default -> spots.live(key, KeySpan.ALL);
            };
        }
    }

    private Call write(int key, boolean deleting) {
        Integer value = deleting ? null : spots.newValue();
        spots.set(key, value);
        return calls.write(key, value);
    }

    private Call rehearsed(Call call) {
        tree.rehearse(call);
        return call;
    }
}
