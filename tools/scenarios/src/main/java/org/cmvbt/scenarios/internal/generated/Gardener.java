package org.cmvbt.scenarios.internal.generated;

import java.util.List;
import java.util.function.Supplier;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.generated.Sapling.Place;

/**
 * Chooses the calls that prepare a race. Left to chance, a node is seldom about to be reorganized, and a node and its parent
 * hardly ever. So it fills the tree to some height, and then works down the path to one key, the <em>focus</em>. It takes
 * each node there to the brink of being full, or of having too few live entries, or leaves it as it is.
 */
final class Gardener {
    /** Every execution makes the whole preparation again, so each stage of it has only so many writes. */
    private static final int MOST_WRITES = 160;

    /** The numbers of the first keys are so far apart. */
    private static final int SPACING = 8;

    /** Steps that a tree's shape does not foretell, and which a race is made to begin with. */
    private static final List<Step> RARE =
            List.of(Step.FREE, Step.CLEAR, Step.KEEP, Step.REUSE, Step.BEGIN_SURVEY, Step.SPLIT_ROOT);

    private enum Goal {
        FULL,
        SPARSE,
        NONE
    }

    private final Dice dice;

    private final Capacity capacity;
    private final boolean sweeps;
    private final Sapling tree;
    private final Hotspots spots;
    private final RandomCalls calls;

    /** Between two writes, something else happens once in so many times. */
    private int calm;

    Gardener(Dice dice, Setup setup, Sapling tree, Hotspots spots, RandomCalls calls) {
        this.spots = spots;
        this.dice = dice;

        this.capacity = new Capacity(setup.capacity());
        this.sweeps = setup.habits().contains(Setup.Habit.SWEEPING);
        this.tree = tree;
        this.calls = calls;
    }

    /** Returns the calls, if any, that one thread should begin with. */
    List<Call> prepare() {
        calm = dice.of(15, 60, Integer.MAX_VALUE);
        if (dice.oneIn(20)) {
            // The race begins on the first leaf, with nothing set up that is made on demand.
            calls.opening().forEach(tree::make);
            return List.of();
        }
        fill();
        int focus = spots.anywhere();
        spots.aimAt(focus, focus);
        // Mostly all levels have one goal, since only then does the reorganization of a node tip its parent over.
        Goal goal = dice.of(Goal.FULL, Goal.SPARSE);
        for (int level = tree.height() - 1; level > 0; level--) {
            steer(focus, level, dice.oneIn(5) ? anyGoal() : goal);
        }
        KeySpan leaf = tree.placeOf(focus, 0).span();
        Integer beside = dice.oneIn(2) ? leaf.to() : leaf.from() == null ? null : (Integer) (leaf.from() - 1);
        int other = beside != null && !dice.oneIn(4) ? beside : spots.anywhere();
        spots.aimAt(focus, other);
        calls.opening().forEach(tree::make);
        for (int times = dice.of(0, 0, 1, 2, 4); times > 0; times--) {
            tree.make(calls.interlude());
            write(dice.of(focus, other), dice.oneIn(4));
        }
        if (dice.oneIn(5)) {
            repeat();
        }
        calm = dice.of(4, 15, Integer.MAX_VALUE);
        if (sweeps && dice.oneIn(2)) {
            return churnUntil(Step.SEAL, spots.anywhere());
        } else if (dice.oneIn(4)) {
            return churnUntil(dice.of(RARE), dice.of(focus, other));
        }
        steer(other, 0, anyGoal());
        steer(focus, 0, dice.oneIn(5) ? anyGoal() : goal);
        for (int times = dice.of(0, 1, 2); times > 0; times--) {
            tree.make(calls.interlude());
        }
        return List.of();
    }

    private void fill() {
        int b = capacity.b();
        int highest = 2;
        for (int keys = b * (b / 2); keys < MOST_WRITES && highest < 6; keys *= b / 2) {
            highest++;
        }
        // Only from a height of 3 on is there an inner node that is not the root.
        int height = Math.min(highest, dice.of(1, 2, 2, 2, 3, 3, 3, 3, 4, 6));
        int low = dice.between(NumberedKeys.COUNT / 4, 3 * NumberedKeys.COUNT / 4);
        int high = low;
        int direction = dice.between(0, 2);
        int more = dice.between(0, dice.of(2, b, Math.min(3 * b, 40)));
        for (int left = MOST_WRITES + b; left > 0 && (tree.height() < height || more-- > 0); left--) {
            boolean upwards = low < SPACING
                    || (high + 2 * SPACING < NumberedKeys.COUNT && (direction == 2 ? dice.oneIn(2) : direction == 1));
            high += upwards ? SPACING : 0;
            low -= upwards ? 0 : SPACING;
            spots.aimAt(low, high);
            write(upwards ? high : low, false);
        }
    }

    private Goal anyGoal() {
        return dice.of(Goal.values());
    }

    private void steer(int key, int level, Goal goal) {
        int slack = dice.of(0, 0, 0, 1) + (level > 0 ? 1 : 0);
        boolean inserting = dice.oneIn(2);

        for (int left = Math.max(MOST_WRITES / 3, level == 0 ? capacity.b() : 0);
                left > 0 && goal != Goal.NONE;
                left--) {
            Place place = tree.placeOf(key, level);
            if (goal == Goal.FULL) {
                if (place.count() >= capacity.full(level) - slack || place.level() < level) {
                    return;
                }
                write(inserting ? spots.absent(key, place.span()) : spots.live(key, place.span()), false);
            } else {
                int fewest = !place.isRoot() ? capacity.d() : level > 0 ? 1 : 0;
                if (place.live() <= fewest + slack || place.level() < level) {
                    return;
                }
                write(spots.live(key, place.span()), true);
            }
        }
    }

    /** Some things happen only every 32nd or 64th time. */
    private void repeat() {
        int times = dice.of(32, 32, 64) + dice.between(-4, 8);
        Supplier<Call> call = calls.habit();
        for (; times > 0; times--) {
            tree.make(call.get());
        }
    }

    /** Writes until a write takes the step, and leaves that one for the race. */
    private List<Call> churnUntil(Step step, int key) {
        int spared = dice.between(0, 1);
        for (int left = MOST_WRITES / 2; left > 0; left--) {
            write(key, false);
            if (tree.steps.contains(step) && spared-- == 0) {
                return List.of(tree.calls.remove(tree.calls.size() - 1));
            }
        }
        return List.of();
    }

    private void write(int key, boolean deleting) {
        if (dice.oneIn(calm)) {
            tree.make(calls.interlude());
        }
        tree.make(calls.settled(key, deleting));
    }
}
