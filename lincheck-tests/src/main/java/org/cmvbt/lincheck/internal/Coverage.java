package org.cmvbt.lincheck.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.internal.steps.Step;

/** What all the runs of one scenario did, which shows whether passing them means anything. */
public final class Coverage {
    /** Every scenario has a writer, and a model checker that can see the tree's code stops it after each of these. */
    private static final Set<Step> ALWAYS_INTERRUPTED =
            EnumSet.of(Step.READ_STATUS, Step.LATCH, Step.APPEND, Step.COMMIT);

    /** Any write can be stopped inside these. */
    private static final Set<String> ALWAYS_ENTERED = Set.of("nodes", "writing", "visibility");

    final Choice choice;
    final Switching mode;

    private long runs;
    private long runsWithoutEvent;
    private boolean recycled;
    private final Set<Long> schedules = new HashSet<>();
    private final Set<Step> interruptedAfter = EnumSet.noneOf(Step.class);

    /** The packages in which threads were stopped, in any scenario of the batch. */
    private final Set<String> interruptedIn;

    Coverage(Choice choice, Switching mode, Set<String> interruptedIn) {
        this.interruptedIn = interruptedIn;
        this.choice = choice;
        this.mode = mode;
    }

    void add(RunObserver trace) {
        runs++;
        runsWithoutEvent += trace.events.containsAll(choice.events()) ? 0 : 1;
        recycled |= trace.recycled;
        schedules.add(trace.schedule);
        interruptedAfter.addAll(trace.interruptedAfter);
        interruptedIn.addAll(trace.interruptedIn);
    }

    boolean lacksAPackage() {
        return !interruptedIn.containsAll(Instrumenter.PACKAGES);
    }

    long runs() {
        return runs;
    }

    /** How many different orders of the protocol's steps were seen, counted by hash. Stress mode does not look. */
    long schedules() {
        return mode == Switching.STRESS ? 0 : schedules.size();
    }

    /** Returns a sentence for each way in which the runs fell short of what the scenario is for. */
    private List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        if (runs == 0) {
            gaps.add(choice.name() + " was never run");
        }
        if (runsWithoutEvent > 0) {
            gaps.add("%s: %d of %d runs lacked %s".formatted(choice.name(), runsWithoutEvent, runs, choice.events()));
        }
        if (mode != Switching.STRESS && choice.recycles() && !recycled) {
            gaps.add(choice.name() + ": no run reused a node that had died in that run");
        }
        return gaps;
    }

    /**
     * A read finds all that threads share in other packages than {@code reading}. So it stops in that one only before a
     * search that counts as one step, which no search does when every access is one.
     */
    private Set<String> packagesToBeStoppedIn() {
        Set<String> packages = new HashSet<>(choice.recycles() ? Instrumenter.PACKAGES : ALWAYS_ENTERED);
        if (mode == Switching.EVERY_ACCESS || !choice.readsKeys()) {
            packages.remove("reading");
        }
        return packages;
    }

    /** Returns the gaps of scenarios that were checked together, and whether Lincheck saw inside the tree at all. */
    static List<String> gaps(List<Coverage> batch, Switching mode) {
        List<String> gaps = new ArrayList<>();
        Set<Step> interruptedAfter = EnumSet.noneOf(Step.class);
        Set<String> interruptedIn = new TreeSet<>();
        for (Coverage coverage : batch) {
            interruptedIn.addAll(coverage.interruptedIn);
            gaps.addAll(coverage.gaps());
            interruptedAfter.addAll(coverage.interruptedAfter);
        }
        Set<String> packages = new HashSet<>();
        batch.forEach(coverage -> packages.addAll(coverage.packagesToBeStoppedIn()));
        boolean named = batch.stream().anyMatch(coverage -> !coverage.choice.isRandom());
        if (mode != Switching.STRESS
                && named
                && !(interruptedAfter.containsAll(ALWAYS_INTERRUPTED) && interruptedIn.containsAll(packages))) {
            gaps.add(
                    "Lincheck is blind on Java %d, or had too few runs: in %s it switched threads only after %s, inside %s"
                            .formatted(Runtime.version().feature(), batch, interruptedAfter, interruptedIn));
        }
        return gaps;
    }

    /** The scenario's name, which is how Lincheck's reports show this argument. */
    @Override
    public String toString() {
        return choice.name();
    }
}
