package org.cmvbt.jmm.internal.schedule;

import java.util.function.LongPredicate;
import org.cmvbt.jmm.internal.schedule.Exploration.Extent;
import org.cmvbt.jmm.internal.schedule.Exploration.Telling;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * Explores the executions of one program. Each method may throw {@link NoVerdictException}.
 *
 * @param reduces if not, it tries every option of every choice, which is what the reduction is tested against
 */
public record Explorer(Program program, boolean reduces) {
    public Explorer(Program program) {
        this(program, true);
    }

    /**
     * Runs every execution within the limits, up to the first that goes wrong. It then looks for one with fewer
     * preemptions and no more deviations, for as long as it finds one.
     *
     * @param goesOn is given the number of runs so far, and may end the search
     */
    public Exploration explore(Limits limits, LongPredicate goesOn) {
        return Carriers.drive(program.threads(), crew -> {
            Exploration result = search(crew, limits, goesOn);
            for (Telling found = result.finding(); found != null && found.preemptions() > 0; ) {
                Limits tighter = new Limits(found.preemptions() + found.staleLoads(), found.preemptions() - 1);
                found = search(crew, tighter, runs -> true).finding();
                result = found == null ? result : new Exploration(Extent.UNFINISHED, result.executions(), found);
            }
            return result;
        });
    }

    private Exploration search(Carriers crew, Limits limits, LongPredicate goesOn) {
        Search search = new Search(limits, reduces);
        long executions = 0;
        for (long runs = 0; goesOn.test(runs); runs++) {
            Execution execution = run(crew, search, null);
            executions += execution.redundant ? 0 : 1;
            if (execution.endless && limits.equals(Limits.NONE)) {
                // With unlimited preemptions, two threads that retry can keep each other going.
                break;
            }
            if (execution.finding != null) {
                return found(crew, execution, executions);
            }
            if (!search.advance()) {
                return new Exploration(search.isExhaustive() ? Extent.EXHAUSTIVE : Extent.BOUNDED, executions, null);
            }
        }
        return new Exploration(Extent.UNFINISHED, executions, null);
    }

    /** Runs at most so many executions with random priorities, up to the first that goes wrong. The seed decides which. */
    public Exploration sample(long seed, int most) {
        return Carriers.drive(program.threads(), crew -> {
            Sampler sampler = new Sampler(program.threads(), seed);
            int runs = 0;
            for (; runs < most && !sampler.hasHadEnough(); runs++) {
                Priorities priorities = sampler.next();
                Execution execution = run(crew, priorities, null);
                if (execution.finding != null) {
                    return found(crew, execution, runs + 1);
                }
                sampler.learnFrom(priorities);
            }
            return new Exploration(Extent.SAMPLED, runs, null);
        });
    }

    private Exploration found(Carriers crew, Execution wrong, long executions) {
        Telling told = tell(crew, wrong.schedule);
        if (told.wrong() == null) {
            throw new NoVerdictException("this did not happen again on a replay: " + wrong.finding);
        }
        return new Exploration(Extent.UNFINISHED, executions, told);
    }

    /** Runs one execution again. */
    public Telling replay(Schedule schedule) {
        return Carriers.drive(program.threads(), crew -> tell(crew, schedule));
    }

    private Telling tell(Carriers crew, Schedule schedule) {
        ExecutionStory story = new ExecutionStory();
        Execution execution = run(crew, schedule, story);
        schedule.requireWithin(execution.choices);
        return new Telling(execution.finding, story.lines(), execution.preemptions, execution.staleLoads, schedule);
    }

    private Execution run(Carriers crew, Chooser chooser, @Nullable ExecutionStory story) {
        Execution execution = new Execution(crew, program.threads(), chooser, story);
        execution.run(program);
        return execution;
    }
}
