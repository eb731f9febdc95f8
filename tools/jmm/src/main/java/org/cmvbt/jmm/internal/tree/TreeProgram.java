package org.cmvbt.jmm.internal.tree;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.CallTimer;
import org.cmvbt.jmm.internal.schedule.Program;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Clock;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Specimen;

/** A scenario, as a program to explore. The tree's hook only takes notes. */
final class TreeProgram implements Program {
    /** The steps that a story tells of, given their node and their value. */
    private static final Map<Step, String> DEEDS = Map.ofEntries(
            Map.entry(Step.LATCH, "latches node %d"),
            Map.entry(Step.LATCH_FAILED, "fails to latch node %d"),
            Map.entry(Step.READ_CLOCK, "reads %2$d from the clock"),
            Map.entry(Step.NEW_VERSION, "takes version %2$d"),
            Map.entry(Step.COMMIT, "commits"),
            Map.entry(Step.SPLIT_ROOT, "replaces the root"),
            Map.entry(Step.PROMOTE_CHILD, "replaces the root"),
            Map.entry(Step.COMMIT_FAILED, "finds itself overtaken"),
            Map.entry(Step.OVERTAKE, "tries to overtake a writer"),
            Map.entry(Step.REGISTER, "opens version %2$d"),
            Map.entry(Step.BURY, "buries node %d"),
            Map.entry(Step.MOVE_HORIZON, "sets the horizon to %2$d"),
            Map.entry(Step.CLEAR, "clears node %d"),
            Map.entry(Step.REUSE, "reuses node %d"));

    /** The steps that threads took in any execution. */
    final Set<Step> steps = EnumSet.noneOf(Step.class);

    private final RewrittenLibrary subject;
    private final Scenario scenario;

    /** Any call may then have to finish backing out of a write, and holds its latches meanwhile. */
    private final boolean hasFailures;

    TreeProgram(RewrittenLibrary subject, Scenario scenario) {
        this.subject = subject;
        this.scenario = scenario;
        hasFailures = scenario.calls().anyMatch(Call.Failing.class::isInstance);
    }

    @Override
    public int threads() {
        return scenario.threads().size();
    }

    @Override
    public boolean testsPatience() {
        return scenario.testsPatience();
    }

    @Override
    public Instance prepare(CallTimer calls) {
        Notes notes = new Notes();

        Specimen specimen =
                subject.newSpecimen(scenario.setup(), notes, scenario.setup().tuning(this::favouriteSeat));
        Run run = new Run(specimen, scenario.setup(), new CallClock(calls), scenario.preparation());
        return new Instance() {
            @Override
            public void run(int thread) {
                for (Call call : scenario.threads().get(thread)) {
                    calls.enter(call, roleOf(call));
                    call.perform(run);
                }
            }

            @Override
            public void judge() {
                run.judge();
                TreeStats stats = specimen.stats();
                if (stats.nodesAllocated() != notes.allocated || stats.nodesReused() != notes.reused) {
                    throw new AssertionError("stats: %d nodes were allocated and %d reused, but %s"
                            .formatted(notes.allocated, notes.reused, stats));
                }
            }
        };
    }

    /** With a seat for each thread, each has its own. With fewer, they compete for them and inherit them. */
    private int favouriteSeat() {
        Actor actor = Actor.current();
        return actor == null || scenario.setup().seats() < threads() ? 0 : actor.number;
    }

    private CallTimer.Role roleOf(Call call) {
        if (call.isPatient()) {
            return CallTimer.Role.PATIENT_WRITER;
        }
        return call.writes() || hasFailures ? CallTimer.Role.WRITER : CallTimer.Role.READER;
    }

    private final class Notes implements StepHook {
        long allocated;
        long reused;

        @Override
        public void after(Step step, long subject, long value) {
            allocated += step == Step.ALLOCATE ? 1 : 0;
            reused += step == Step.REUSE ? 1 : 0;
            Actor actor = Actor.current();
            if (actor != null) {
                steps.add(step);
                String deed = DEEDS.get(step);
                // A writer reads the clock before each version, which would only crowd the story.
                if (deed != null && subject >= 0 && (step != Step.READ_CLOCK || actor.isReader())) {
                    actor.tell(() -> deed.formatted(subject, value));
                }
            }
        }
    }

    private record CallClock(CallTimer calls) implements Clock {
        @Override
        public long begin() {
            return calls.begin();
        }

        @Override
        public long startOf(long ticket) {
            return calls.startOf(ticket);
        }

        @Override
        public long end() {
            return calls.end();
        }
    }
}
