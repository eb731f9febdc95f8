package org.cmvbt.jepsen.internal.call;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/**
 * One step of a witness, which is an order of the calls that shows a history to be right.
 *
 * @param isSnapshot whether the call only reads here, and takes effect at a later moment
 */
public record Moment<A extends Action>(ClientCall<A> call, boolean isSnapshot) {
    /**
     * Returns whether each call that succeeded takes effect once, none that failed does, and any other at most once.
     *
     * @param realTime whether a call must also take effect before any that began after it had returned
     */
    public static <A extends Action> boolean fitTheCalls(
            List<Moment<A>> witness, List<ClientCall<A>> calls, boolean realTime) {
        IntSet done = new IntOpenHashSet(calls.size());
        long latestStart = Long.MIN_VALUE;
        for (Moment<A> moment : witness) {
            ClientCall<A> call = moment.call();
            latestStart = Math.max(latestStart, call.start());
            if (call.outcome() == ClientCall.Outcome.FAILED
                    || (realTime && call.deadline() < latestStart)
                    || (moment.isSnapshot() ? done.contains(call.number()) : !done.add(call.number()))) {
                return false;
            }
        }
        return calls.stream().allMatch(call -> !call.isOk() || done.contains(call.number()));
    }
}
