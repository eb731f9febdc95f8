package org.cmvbt.jmm.internal.tree;

import java.util.EnumSet;
import java.util.Set;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.Calls;
import org.cmvbt.jmm.internal.schedule.Program;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Clock;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Specimen;

/** A scenario, as a program to explore. The tree's hook sets the number of seats and takes notes, but steers nothing. */
final class TreeProgram implements Program {
    /** The steps that threads took in any execution. */
    final Set<Step> steps = EnumSet.noneOf(Step.class);

    private final Subject subject;
    private final Scenario scenario;

    TreeProgram(Subject subject, Scenario scenario) {
        this.subject = subject;
        this.scenario = scenario;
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
    public Instance prepare(Calls calls) {
        Notes notes = new Notes();
        Specimen specimen = subject.newSpecimen(scenario.retention(), notes);
        Run run = new Run(specimen, scenario.retention(), new CallClock(calls), scenario.preparation());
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

    private static Calls.Role roleOf(Call call) {
        if (call.writes()) {
            return call instanceof Call.Compact ? Calls.Role.PATIENT_WRITER : Calls.Role.WRITER;
        }
        return call.mayWait() ? Calls.Role.PATIENT_READER : Calls.Role.READER;
    }

    private final class Notes implements StepHook {
        long allocated;
        long reused;

        @Override
        public void after(Step step, long subject, long value) {
            allocated += step == Step.ALLOCATE ? 1 : 0;
            reused += step == Step.REUSE ? 1 : 0;
            if (Actor.current() != null) {
                steps.add(step);
            }
        }

        @Override
        public int initialSeats(int forThisMachine) {
            return scenario.seats();
        }

        /** Not in the other groups, where its loads of a status could make up for a load that is too weak. */
        @Override
        public boolean alwaysReadsAhead() {
            return scenario.group().equals("ahead");
        }

        /** With a seat for each thread, each has its own. With fewer, they compete for them and inherit them. */
        @Override
        public int favouriteSeat() {
            Actor actor = Actor.current();
            return actor == null || scenario.seats() < threads() ? 0 : actor.number;
        }
    }

    private record CallClock(Calls calls) implements Clock {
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
