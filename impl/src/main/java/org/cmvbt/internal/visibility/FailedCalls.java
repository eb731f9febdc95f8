package org.cmvbt.internal.visibility;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cmvbt.internal.steps.Step;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the map usable whatever a call throws. This is no part of the protocol, so read it last.
 *
 * <p>A call that fails in its seat may hold latches, a mark and a pin. So whatever takes a latch or a lease first leaves
 * a way to undo that in the seat, and the call's handler runs it.
 *
 * <p>The hard case is a stack overflow, after which the handler's own method calls may overflow too. A store to a field
 * cannot. So each handler begins by storing {@code failed}.
 * If the handler gets no further, the next thread that finds the seat in its way finishes
 * the job. For the same reason nothing that can fail comes between taking a seat and the {@code try}, or after leaving it.
 */
public final class FailedCalls {
    private FailedCalls() {}

    /** A class whose static initializer overflows the stack is lost for good, so none may be left to a call. */
    public static void initialize(Class<?>... classes) {
        try {
            for (Class<?> type : classes) {
                MethodHandles.lookup().ensureInitialized(type);
            }
        } catch (IllegalAccessException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** Runs a call in a seat. Gets and writes spell this out, which spares them the lambda. */
    public static <R extends @Nullable Object> R inSeat(Seats seats, long pin, Function<Seat, R> call) {
        Seat seat = seats.take(pin);
        try {
            R result = call.apply(seat);
            seat.leave();
            return result;
        } catch (Throwable failure) {
            seat.failed = true;
            seat.backOutIfFailed();
            throw failure;
        }
    }

    /** The side of a {@link Seat} that deals with failure. */
    public abstract static class GuardedSeat extends Padding {
        private static final VarHandle FAILED;

        static {
            try {
                FAILED = MethodHandles.lookup().findVarHandle(GuardedSeat.class, "failed", boolean.class);
            } catch (ReflectiveOperationException e) {
                throw new ExceptionInInitializerError(e);
            }
        }

        /** The occupant's call has thrown, and no one is backing it out yet. */
        public volatile boolean failed;

        private @Nullable Runnable undo;

        abstract boolean tryPin(long version);

        abstract void unpin();

        abstract void tell(Step step, long value);

        /** Takes this seat, if it is free. If this throws, it is free again. */
        final boolean tryTake(long version) {
            if (!tryPin(version)) {
                return false;
            }
            undo = null;
            try {
                tell(Step.PIN, version);
            } catch (Throwable failure) {
                failed = true;
                backOutIfFailed();
                throw failure;
            }
            return true;
        }

        /** If this throws, the seat is still taken. */
        public final void leave() {
            unpin();
            try {
                tell(Step.UNPIN, Seat.NONE);
            } catch (Throwable unheard) {
                // The call cannot be undone any more. A snapshot, for one, must now reach its owner.
            }
        }

        /** Says how to undo what the occupant is about to do. That may be run at any point of it, and more than once. */
        public final void onFailure(Runnable undoing) {
            undo = undoing;
        }

        /** If the occupant has failed, undoes its call and frees the seat. If that fails too, it can be tried again. */
        public final void backOutIfFailed() {
            if (!failed || !FAILED.compareAndSet(this, true, false)) {
                return;
            }
            try {
                if (undo != null) {
                    undo.run();
                }
                leave();
            } catch (Throwable again) {
                failed = true;
                throw again;
            }
        }
    }

    /** The same for the walks under a snapshot's lease, which are counted in and out and have no seat. */
    public abstract static class GuardedWalks {
        /** Walks that are over but still counted, since the stack had no room for counting them out. */
        private volatile int lostWalks;

        protected abstract void beginWalk();

        /** Returns the state after. If this throws, the walk is still counted. */
        protected abstract int endWalk();

        protected abstract boolean deregisterIfOver(int state);

        protected final boolean areAllOver(int countedWalks) {
            return countedWalks == lostWalks;
        }

        /** Keeps the version's nodes from being reused for the time of a walk, unless the snapshot is closed. */
        @SuppressWarnings({"NonAtomicVolatileUpdate", "Finally"}) // An atomic update would be one more call.
        public final <T extends @Nullable Object> T walk(Supplier<T> walk) {
            beginWalk();
            try {
                return walk.get();
            } finally {
                int state;
                try {
                    state = endWalk();
                } catch (StackOverflowError overflow) {
                    // Should two threads overflow here at the same instant, the worst outcome is that the version is
                    // kept.
                    lostWalks++;
                    throw overflow;
                }
                deregisterIfOver(state);
            }
        }
    }
}
