package org.cmvbt.lincheck.internal;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.scenarios.internal.Reorganization;
import org.jspecify.annotations.Nullable;

/** Watches one run through the tree's hook, to learn what the run really did. It does not steer any thread. */
final class RunObserver implements StepHook {

    private final Switching mode;
    private boolean watching;

    /** Whether to find out in which package each interrupted thread stands, which is slow. */
    boolean looksAtStacks;

    final Set<Reorganization> events = ConcurrentHashMap.newKeySet();

    // The model checker runs one thread at a time. Under stress, keeping these would take a lock that hides races.
    final Set<Step> interruptedAfter = EnumSet.noneOf(Step.class);
    final Set<String> interruptedIn = new HashSet<>();
    long schedule;
    boolean recycled;
    private final Set<Long> buried = new HashSet<>();
    private @Nullable Thread lastThread;
    private @Nullable Step lastStep;

    RunObserver(Switching mode) {

        this.mode = mode;
    }

    void start() {
        watching = true;
    }

    void stop() {
        watching = false;
    }

    @Override
    public void after(Step step, long subject, long value) {
        if (!watching) {
            return;
        }
        switch (step) {
            case VERSION_SPLIT, KEY_SPLIT, MERGE, MERGE_KEY_SPLIT, SPLIT_ROOT, PROMOTE_CHILD ->
                events.add(new Reorganization(step, value));
            case REUSE -> events.add(new Reorganization(step, 0));
            default -> {}
        }
        if (mode != Switching.STRESS) {
            follow(step, subject);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Only as input to a hash.
    private void follow(Step step, long subject) {
        boolean switched = !Thread.currentThread().equals(lastThread);
        if (switched && lastStep != null) {
            interruptedAfter.add(lastStep);
        }
        if (switched && lastThread != null && looksAtStacks) {
            Stream.of(lastThread.getStackTrace())
                    .map(StackTraceElement::getClassName)
                    .filter(Instrumenter::isOfTree)
                    .findFirst()
                    .ifPresent(innermost -> interruptedIn.add(Instrumenter.packageOf(innermost)));
        }
        lastThread = Thread.currentThread();
        lastStep = step;
        schedule = schedule * 1_000_003 + (subject * 64 + step.ordinal()) * 2 + (switched ? 1 : 0);
        if (step == Step.BURY) {
            buried.add(subject);
        }
        recycled |= step == Step.REUSE && buried.contains(subject);
    }
}
