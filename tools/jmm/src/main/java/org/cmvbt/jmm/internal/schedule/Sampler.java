package org.cmvbt.jmm.internal.schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

import org.cmvbt.jmm.internal.schedule.Priorities.Opening;

/**
 * Draws the {@link Priorities} of one execution after another. PCT puts its changes at any steps of a run of guessed length.
 * Here each execution repeats an earlier one and adds a change, so it is known where one can be made. A landmark is drawn first
 * and then a choice there, so that a step that is taken once has the same chance as a loop of a hundred.
 */
final class Sampler {
    /** How many changes the earlier execution has, by turns. */
    private static final int[] DEPTHS = {0, 0, 1, 0, 1, 0, 2, 0, 1, 3};

    private final Program program;
    private final Random random;

    /** The executions so far, by the number of their changes. */
    private final Map<Integer, List<Priorities>> earlier = new HashMap<>();

    private int drawn;

    Sampler(Program program, long seed) {
        this.program = program;
        this.random = new Random(seed);
    }

    Priorities next() {
        int depth = DEPTHS[drawn++ % DEPTHS.length];
        List<Priorities> parents = earlier.getOrDefault(depth, List.of());
        Priorities parent = parents.isEmpty() ? null : parents.get(random.nextInt(parents.size()));
        // Now and then the threads begin in a new order.
        if (parent == null || parent.openings.isEmpty() || (depth == 0 && drawn > 4 * parents.size() * parents.size())) {
            return add(random.nextLong(), List.of());
        }
        List<Integer> changes = new ArrayList<>(parent.changes);
        changes.add(takeFrom(parent.openings).choice());
        return add(parent.seed, changes);
    }

    private Opening takeFrom(List<Opening> openings) {
        int[] landmarks = openings.stream().mapToInt(Opening::landmark).distinct().toArray();
        int landmark = landmarks[random.nextInt(landmarks.length)];
        List<Opening> there = openings.stream().filter(opening -> opening.landmark() == landmark).toList();
        Opening taken = there.get(random.nextInt(there.size()));
        openings.remove(taken);
        return taken;
    }

    private Priorities add(long seed, List<Integer> changes) {
        Priorities priorities = new Priorities(program.threads(), seed, changes, program::landmark);
        earlier.computeIfAbsent(changes.size(), first -> new ArrayList<>()).add(priorities);
        return priorities;
    }
}
