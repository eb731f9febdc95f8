package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.shared.internal.report.NoVerdictException;

/**
 * A depth-first search of the tree of choices. Each execution repeats the last one up to its deepest choice that has an
 * option left. A thread runs on for as long as it can, so every other option is a preemption.
 *
 * <p>Two rules skip executions. Each leaves out only those that have an equal, with no more preemptions, among the
 * rest. So the search covers all that lies within its limits.
 *
 * <ol>
 *   <li>A thread is preempted before a move only if some later move <em>contests</em> it; see {@link Conflicts}.
 *       Otherwise it may as well be preempted after that move.
 *   <li>A preempted thread <em>sleeps</em> until a move obstructs its next one. To resume it sooner is the same as to
 *       have preempted it later.
 * </ol>
 *
 * Both argue by making a move earlier. That costs no preemption only if its thread was running then. So where a thread
 * has ended or paused, a bounded search tries all the others, and only an unbounded one applies the rules there too.
 */
final class Search implements Chooser {
    /** A choice on the current path. Options are bits. */
    private static final class Choice {
        int options;
        int chosen;
        int tried;

        /** The options that go asleep in the branches after their own. */
        int sleepers;

        /** Whether the other options have to be tried, if the limits allow. */
        boolean contested;

        /** The options that the limits allow. */
        int allowed;
    }

    private final List<Choice> path = new ArrayList<>();
    private final Limits limits;
    private final boolean reduces;

    private int preemptions;
    private int staleLoads;
    private int asleep;
    private boolean exhaustive = true;

    Search(Limits limits, boolean reduces) {
        this.limits = limits;
        this.reduces = reduces;
    }

    @Override
    public int thread(int number, int enabled, int running, boolean preempts, int obstructed) {
        asleep &= ~obstructed;
        int options = enabled & ~asleep;
        if (options == 0) {
            return NO_ONE;
        }
        Choice choice = choice(number, options, (options & 1 << running) != 0 ? running : first(options));
        boolean bounded = limits.preemptions() != Limits.NONE.preemptions();
        choice.contested |= !reduces || (bounded && !preempts);
        choice.allowed = !preempts || (preemptions < limits.preemptions() && mayDeviate()) ? ~0 : 0;
        choice.sleepers = !reduces ? 0 : !bounded ? options : preempts ? 1 << running : 0;
        preemptions += preempts && choice.chosen != running ? 1 : 0;
        asleep |= choice.tried & choice.sleepers;
        return choice.chosen;
    }

    @Override
    public int value(int number, int values, int free) {
        if (values >= Integer.SIZE) {
            throw new NoVerdictException("a load may see any of " + values + " stores, which is too many");
        }
        Choice choice = choice(number, (1 << values) - 1, 0);
        choice.contested = true;
        choice.allowed = mayDeviate() ? ~0 : free;
        staleLoads += (free & 1 << choice.chosen) == 0 ? 1 : 0;
        return choice.chosen;
    }

    private boolean mayDeviate() {
        return preemptions + staleLoads < limits.deviations();
    }

    private Choice choice(int number, int options, int usual) {
        if (number == path.size()) {
            Choice choice = new Choice();
            choice.options = options;
            choice.chosen = usual;
            path.add(choice);
        } else if (path.get(number).options != options) {
            throw new NoVerdictException("the same choices gave another execution; is there mutable static state?");
        }
        return path.get(number);
    }

    @Override
    public void contested(int number) {
        path.get(number).contested = true;
    }

    /** Gets ready for the next execution, and tells whether there is one. */
    boolean advance() {
        preemptions = 0;
        staleLoads = 0;
        asleep = 0;
        for (; !path.isEmpty(); path.remove(path.size() - 1)) {
            Choice last = path.get(path.size() - 1);
            last.tried |= 1 << last.chosen;
            int left = last.contested ? last.options & ~last.tried : 0;
            if ((left & last.allowed) != 0) {
                last.chosen = first(left & last.allowed);
                return true;
            }
            exhaustive &= left == 0;
        }
        return false;
    }

    /** Whether the limits have ruled nothing out so far. */
    boolean isExhaustive() {
        return exhaustive;
    }

    private static int first(int options) {
        return Integer.numberOfTrailingZeros(options);
    }
}
