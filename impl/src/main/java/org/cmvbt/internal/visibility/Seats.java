package org.cmvbt.internal.visibility;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/** All the {@link Seat}s of a tree. When every one is taken their number doubles, so no one ever waits for a seat. */
public final class Seats {
    private final StepHook hook;
    private final AtomicReference<Seat[]> seats;

    /**
     * What a get or a write does in its seat. It is handed its arguments, since a lambda that captured them would have to
     * be allocated each time.
     */
    @FunctionalInterface
    public interface Call<K, V, R> {
        @Nullable
        R run(Seat seat, K key, @Nullable V value, Object expected, int restarts);
    }

    public Seats(StepHook hook) {
        this.hook = hook;
        int forAllCores = Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1);
        this.seats = new AtomicReference<>(grown(new Seat[0], hook.initialSeats(forAllCores)));
    }

    /**
     * Runs a call in a seat, with a version pinned there. Every call on the tree does, so this is the one place where a
     * failed call is backed out, whatever it threw and wherever.
     *
     * <p>After a stack overflow, the next method call may overflow too. So the handler first notes the failure with two
     * stores, which cannot fail. If it gets no further, the next thread that finds the seat in its way finishes the job.
     */
    public <K, V, R> @Nullable R run(
            long pin, Call<K, V, R> call, K key, @Nullable V value, Object expected, int restarts) {
        Seat seat = take(pin);
        R result;
        try {
            hook.after(Step.PIN, seat.number, pin);
            result = call.run(seat, key, value, expected, restarts);
            seat.leave();
        } catch (Throwable failure) {
            // The call's version is committed or never will be, so snapshots may pass it at once.
            seat.mark = Seat.NONE;
            seat.failed = true;
            seat.backOutIfFailed();
            throw failure;
        }
        try {
            hook.after(Step.UNPIN, seat.number, Seat.NONE);
        } catch (StackOverflowError tooLate) {
            // The call is complete and cannot be undone any more. A snapshot, for one, must now reach its owner.
        }
        return result;
    }

    /** The same, for a call that allocates anyway. */
    public <R> @Nullable R run(long pin, Function<Seat, @Nullable R> call) {
        return run(pin, (seat, function, value, expected, restarts) -> function.apply(seat), call, null, call, 0);
    }

    /**
     * Frees the seats of calls that failed and could not back out. Whoever finds a latch or a pin in its way calls
     * this.
     */
    public void backOutOfFailedCalls() {
        for (Seat seat : current()) {
            seat.backOutIfFailed();
        }
    }

    private Seat take(long pin) {
        int favourite = hook.favouriteSeat();
        while (true) {
            Seat[] all = current();
            for (int i = 0; i < all.length; i++) {
                Seat seat = all[(favourite + i) & (all.length - 1)];
                if (seat.tryTake(pin)) {
                    return seat;
                }
            }
            backOutOfFailedCalls();
            seats.compareAndSet(all, grown(all, 2 * all.length));
        }
    }

    /** The lowest mark, or {@link Seat#NONE}. Whoever takes a seat that is added meanwhile begins after this call. */
    long lowestMark() {
        long lowest = Seat.NONE;
        for (Seat seat : current()) {
            long mark = seat.mark();
            hook.after(Step.READ_MARK, seat.number, mark);
            lowest = Math.min(lowest, mark);
        }
        return lowest;
    }

    /** The lowest pin, or {@link Seat#NONE}. */
    public long lowestPin() {
        long lowest = Seat.NONE;
        for (Seat seat : current()) {
            seat.backOutIfFailed();
            long pin = seat.pin();
            hook.after(Step.READ_PIN, seat.number, pin);
            lowest = Math.min(lowest, pin);
        }
        return lowest;
    }

    private Seat[] current() {
        return Objects.requireNonNull(seats.get());
    }

    /** The seats by their numbers. */
    public List<Seat> all() {
        return List.of(current());
    }

    private Seat[] grown(Seat[] old, int length) {
        Seat[] grown = Arrays.copyOf(old, length);
        for (int number = old.length; number < length; number++) {
            grown[number] = new Seat(number, hook);
        }
        return grown;
    }
}
