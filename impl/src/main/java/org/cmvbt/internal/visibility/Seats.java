package org.cmvbt.internal.visibility;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;

/** All the {@link Seat}s of a tree. Their number doubles when threads get in each other's way, so no one ever waits for a seat. */
public final class Seats {
    private final StepHook hook;
    private final Tuning tuning;
    private final AtomicReference<Seat[]> seats;

    public Seats(StepHook hook, Tuning tuning) {
        this.hook = hook;
        this.tuning = tuning;
        this.seats = new AtomicReference<>(grown(new Seat[0], tuning.seats()));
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

    /** Takes a free seat, and pins a version in it. */
    public Seat take(long pin) {
        int favourite = tuning.favouriteSeat().getAsInt();
        while (true) {
            Seat[] all = current();
            int tries = all.length < tuning.ampleSeats() ? 1 : all.length;
            for (int i = 0; i < tries; i++) {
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

    void overtakeAllBelow(long now) {
        for (Seat seat : current()) {
            seat.overtakeIfBelow(now, tuning.patience());
        }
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
            grown[number] = new Seat.Padded(number, hook);
        }
        return grown;
    }
}
