package org.cmvbt.internal.writing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.cmvbt.internal.waiting.Backoff;
import org.jspecify.annotations.Nullable;

/** The frame around every write: take a seat, let that seat's {@link Writer} try, and restart until it gets through. */
public final class Writes<K, V> {
    final Sweep<K, V> sweep;

    private final Seats seats;
    private final Watermark watermark;
    private final Reclaimer<K, V> reclaimer;
    private final StepHook hook;
    private final Function<Seat, Writer<K, V>> newWriter;

    /** By the number of their seat. They are made when a write first needs one, and only ever become more. */
    private final AtomicReference<Writer<K, V>[]> writers;

    @SuppressWarnings("unchecked") // The array is empty.
    public Writes(
            Settings<K> settings,
            RootStar<K, V> rootStar,
            Seats seats,
            Watermark watermark,
            Reclaimer<K, V> reclaimer) {
        this.sweep = new Sweep<>(settings, rootStar, watermark, reclaimer);
        this.seats = seats;
        this.watermark = watermark;
        this.reclaimer = reclaimer;
        this.hook = settings.hook();
        this.newWriter = seat -> new Writer<>(settings, seat, rootStar, watermark, reclaimer);
        this.writers = new AtomicReference<>((Writer<K, V>[]) new Writer<?, ?>[0]);
    }

    /** Gives the key a value, or none, if the condition holds. The loop is the paper's Exit_and_Restart. */
    public WriteResult<V> write(K key, @Nullable V value, Condition condition) {
        reclaimer.trimIfDue();
        for (int restarts = 0; ; restarts++) {
            // The paper pins only queries, but a writer too stands on nodes that may die under it.
            Seat seat = seats.take(watermark.visible());
            try {
                Writer<K, V> writer = writerIn(seat);
                sweep.goOnIfDue(writer);
                WriteResult<V> result = writer.writeTraversal(key, value, condition);
                if (result != null) {
                    writer.tally.countWrite(restarts);
                    seat.leave();
                    return result;
                }
                seat.leave();
            } catch (Throwable failure) {
                seat.failed = true; // See FailedCalls.
                seat.backOutIfFailed();
                throw failure;
            }
            pauseBeforeRestart(restarts);
        }
    }

    void pauseBeforeRestart(int restarts) {
        seats.backOutOfFailedCalls();
        hook.after(Step.RESTART, 0, restarts + 1L);
        Backoff.pause(restarts);
    }

    private Writer<K, V> writerIn(Seat seat) {
        Writer<K, V>[] all = Objects.requireNonNull(writers.get());
        return (seat.number < all.length ? all : writers.updateAndGet(this::forAllSeats))[seat.number];
    }

    private Writer<K, V>[] forAllSeats(Writer<K, V>[] known) {
        List<Seat> all = seats.all();
        Writer<K, V>[] grown = Arrays.copyOf(known, all.size());
        for (int number = known.length; number < grown.length; number++) {
            grown[number] = newWriter.apply(all.get(number));
        }
        return grown;
    }

    /** The number of keys. Each write that overlaps the call may be counted or not. */
    public long size() {
        seats.backOutOfFailedCalls();
        long keys = 0;
        for (Writer<K, V> writer : Objects.requireNonNull(writers.get())) {
            keys += writer.tally.keys();
        }
        return Math.max(0, keys);
    }

    /** What all writers have done so far. */
    public Tally tally() {
        Tally sum = new Tally();
        for (Writer<K, V> writer : Objects.requireNonNull(writers.get())) {
            sum.add(writer.tally);
        }
        return sum;
    }
}
