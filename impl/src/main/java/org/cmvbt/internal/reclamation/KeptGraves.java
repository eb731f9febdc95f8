package org.cmvbt.internal.reclamation;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;

/**
 * The graves behind the horizon that an open snapshot still needs, because its version lies between the node's birth and
 * its death. There are such only under {@link Retention#OPEN_SNAPSHOTS_ONLY}. They wait here, under the oldest such
 * version, so that they do not hold up the queue. Only the keeper changes anything.
 *
 * <p>Closing a snapshot tells no one. The keeper goes round the versions, a few at each survey, to see which have closed.
 */
final class KeptGraves<T extends Latchable> {
    /** A round pauses once it has found so many versions still open, so its cost does not grow with their number. */
    private static final int OPEN_PER_PAUSE = 2;

    private final ConcurrentSkipListMap<Long, Queue<Grave<T>>> byVersion = new ConcurrentSkipListMap<>();
    private final AtomicLong size = new AtomicLong();

    /** The version from which the round goes on. */
    private long next;

    /** The newest version when the round began. It ends there, or it might follow new versions for ever. */
    private long last = -1;

    private final OpenSnapshots<?, ?> openSnapshots;
    private final StepHook hook;

    KeptGraves(OpenSnapshots<?, ?> openSnapshots, StepHook hook) {
        this.openSnapshots = openSnapshots;
        this.hook = hook;
    }

    /**
     * Takes a grave from behind the horizon if a snapshot needs it. None that opens later can, except by joining one that
     * is open now. Nor does any need an entry of root*, as each has its root at hand.
     */
    boolean keepIfNeeded(Grave<T> grave) {
        if (!openSnapshots.keepsOnlyOpenVersions() || !(grave.dead() instanceof Node<?, ?> node)) {
            return false;
        }
        long version = openSnapshots.oldestFrom(node.birth());
        if (version >= grave.death()) {
            return false;
        }
        byVersion
                .computeIfAbsent(version, first -> new ConcurrentLinkedQueue<>())
                .add(grave);
        size.incrementAndGet();
        hook.after(Step.KEEP, node.id, version);
        return true;
    }

    /** Goes on with the round, and hands over up to so many graves whose version has closed. */
    void releaseSome(long most, Consumer<Grave<T>> judge) {
        release(most, OPEN_PER_PAUSE, judge);
    }

    /** Hands over all graves whose version has closed. */
    void releaseAll(Consumer<Grave<T>> judge) {
        next = 0;
        last = Long.MAX_VALUE;
        release(Long.MAX_VALUE, Long.MAX_VALUE, judge);
    }

    private void release(long mostGraves, long mostOpen, Consumer<Grave<T>> judge) {
        long graves = 0;
        long open = 0;
        while (graves < mostGraves && open < mostOpen) {
            Map.Entry<Long, Queue<Grave<T>>> plot = byVersion.higherEntry(next - 1);
            if (plot == null || plot.getKey() > last) {
                beginRound();
                return;
            }
            long version = plot.getKey();
            if (openSnapshots.oldestFrom(version) == version) {
                open++;
                next = version + 1;
                continue;
            }
            Grave<T> grave = plot.getValue().poll();
            if (grave == null) {
                byVersion.remove(version);
            } else {
                graves++;
                size.decrementAndGet();
                judge.accept(grave);
            }
        }
    }

    private void beginRound() {
        Map.Entry<Long, ?> newest = byVersion.lastEntry();
        next = 0;
        last = newest == null ? -1 : newest.getKey();
    }

    long size() {
        return size.get();
    }

    void forEach(Consumer<Grave<T>> action) {
        byVersion.forEach((version, graves) -> graves.forEach(action));
    }
}
