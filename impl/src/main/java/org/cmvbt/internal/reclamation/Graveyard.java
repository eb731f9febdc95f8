package org.cmvbt.internal.reclamation;

import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * Dead objects of one kind, in order of death (section 6.1). Any thread may bury, but only one at a time may take.
 *
 * <p>Two writers that bury at the same moment may queue in the opposite order of their deaths. That only makes one
 * grave wait for the other, since each is judged by its own death.
 */
final class Graveyard<T extends Latchable> {
    private final Queue<Grave<T>> graves = new ConcurrentLinkedQueue<>();
    private final AtomicLong size = new AtomicLong();
    private final StepHook hook;

    Graveyard(StepHook hook) {
        this.hook = hook;
    }

    void bury(T dead, long death) {
        Grave<T> grave = new Grave<>(dead, death);
        graves.add(grave);
        size.incrementAndGet();
        hook.after(Step.BURY, dead.id, death);
    }

    /** Removes and returns the oldest, if it belongs to no version from the horizon on. */
    @Nullable
    T takeDeadAt(long horizon) {
        Grave<T> oldest = graves.peek();
        if (oldest == null || oldest.death() > horizon) {
            return null;
        }
        graves.remove();
        size.decrementAndGet();
        return oldest.dead();
    }

    long size() {
        return Math.max(0, size.get());
    }

    Collection<Grave<T>> graves() {
        return graves;
    }
}
