package org.cmvbt.internal.reclamation;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * Dead objects of one kind (section 6.1). Any thread may bury, and the rest is for the keeper.
 *
 * <pre>
 *   bury --&gt; waiting ----- the horizon passes its death -----&gt; spare, and cleared --&gt; reused or freed
 *                    \                                        /
 *                     +--&gt; kept ----- the snapshot closes ---+
 * </pre>
 *
 * The waiting are in order of death. Two writers that bury at the same moment may queue the other way round, which only
 * makes one grave wait for the other. A grave leaves one place before it enters the next, so a failure in between can
 * leave it to the garbage collector, but never have it reused twice.
 */
final class Graveyard<T extends Latchable> {
    private final Queue<Grave<T>> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicLong waitingSize = new AtomicLong();
    private final Queue<Grave<T>> spares = new ConcurrentLinkedQueue<>();
    private final AtomicLong sparesSize = new AtomicLong();
    private final KeptGraves<T> kept;

    private final Horizon horizon;
    private final StepHook hook;

    Graveyard(Horizon horizon, OpenSnapshots<?, ?> openSnapshots, StepHook hook) {
        this.horizon = horizon;
        this.hook = hook;
        this.kept = new KeptGraves<>(openSnapshots, hook);
    }

    void bury(T dead, long death) {
        waiting.add(new Grave<>(dead, death));
        waitingSize.incrementAndGet();
        hook.after(Step.BURY, dead.id, death);
    }

    /** Returns a cleared object, if there is one or one of the next so many graves can be made one. */
    @Nullable
    T take(int most) {
        int judged = 0;
        while (spares.peek() == null && judged < most && judgeOldest()) {
            judged++;
        }
        return takeSpare();
    }

    /** Clears what no one can reach, and frees the spares above the reserve, but no more than so many of each. */
    void trim(long reserve, long most) {
        kept.releaseSome(most, this::judge);
        long judged = 0;
        while (judged < most && judgeOldest()) {
            judged++;
        }
        for (long freed = 0; freed < most && sparesSize.get() > reserve; freed++) {
            T dead = takeSpare();
            if (dead == null) {
                // The count was off, after a failure.
                sparesSize.set(0);
                return;
            }
            // Dead entries of its parent may point to it for a long time yet, so it is not enough to forget it.
            dead.free();
            hook.after(Step.FREE, dead.id, horizon.version());
        }
    }

    /** Frees all that no one can reach. */
    void freeAll() {
        kept.releaseAll(this::judge);
        trim(0, Long.MAX_VALUE);
    }

    private boolean judgeOldest() {
        Grave<T> oldest = waiting.peek();
        if (oldest == null || oldest.death() > horizon.version()) {
            return false;
        }
        waiting.remove();
        waitingSize.decrementAndGet();
        judge(oldest);
        return true;
    }

    private void judge(Grave<T> behindHorizon) {
        if (!kept.keepIfNeeded(behindHorizon)) {
            behindHorizon.dead().clear();
            if (!(behindHorizon.dead() instanceof Leaf<?, ?> leaf && leaf.isSmall)) {
                spares.add(behindHorizon);
                sparesSize.incrementAndGet();
            }
            hook.after(Step.CLEAR, behindHorizon.dead().id, behindHorizon.death());
        }
    }

    private @Nullable T takeSpare() {
        Grave<T> spare = spares.poll();
        if (spare == null) {
            return null;
        }
        sparesSize.decrementAndGet();
        return spare.dead();
    }

    /** Whether there is no more than a reserve of spares, so that a trim would have nothing to do. */
    boolean isTrim(long reserve) {
        return waiting.peek() == null && kept.size() <= 0 && sparesSize.get() <= reserve;
    }

    long size() {
        return Math.max(0, waitingSize.get() + kept.size() + sparesSize.get());
    }

    /** Visits the graves that have not been cleared. */
    void forEachUncleared(Consumer<Grave<T>> action) {
        kept.forEach(action);
        waiting.forEach(action);
    }

    void forEach(Consumer<Grave<T>> action) {
        spares.forEach(action);
        forEachUncleared(action);
    }
}
