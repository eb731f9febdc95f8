package org.cmvbt.jepsen.internal.call;

import java.util.List;

/**
 * One call of a client. Its times come from one monotonic clock, and equal times overlap.
 *
 * @param number what reports call it by, which no other call of the history has
 * @param session the number of its process, from 1, or 0 if that is not known. A session's calls are numbered in its order
 * @param end when the client got its answer or gave up, or {@link #NEVER}
 * @param action what it asked for and, if the outcome is {@code OK}, what it found
 */
public record ClientCall<A extends Action>(int number, int session, long start, long end, Outcome outcome, A action) {
    public static final long NEVER = Long.MAX_VALUE;

    /** What the client knows of the call's effect. */
    public enum Outcome {
        /** It took effect between its start and its end. */
        OK,
        /** It never took effect. */
        FAILED,
        /** It may take effect at any time after its start, or never, as after a time-out. */
        UNKNOWN
    }

    public ClientCall {
        if (end < start) {
            throw new IllegalArgumentException("end " + end + " is below start " + start);
        }
    }

    public ClientCall(int number, long start, long end, Outcome outcome, A action) {
        this(number, 0, start, end, outcome, action);
    }

    public boolean isOk() {
        return outcome == Outcome.OK;
    }

    /** Returns the time after which the call cannot take effect any more. */
    public long deadline() {
        return outcome == Outcome.UNKNOWN ? NEVER : end;
    }

    public String name() {
        return action.namePrefix() + number;
    }

    /** Returns the action with its result, on one line. */
    public String describe() {
        return action.describe(isOk())
                + switch (outcome) {
                    case OK -> "";
                    case FAILED -> " (failed)";
                    case UNKNOWN -> " (outcome unknown)";
                };
    }

    /** Returns whether some call succeeded before another, which did not fail, began. */
    public static boolean anyPrecedes(List<? extends ClientCall<?>> calls) {
        long firstEnd = calls.stream()
                .filter(ClientCall::isOk)
                .mapToLong(ClientCall::end)
                .min()
                .orElse(NEVER);
        return calls.stream().anyMatch(call -> call.outcome() != Outcome.FAILED && call.start() > firstEnd);
    }
}
