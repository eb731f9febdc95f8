package org.cmvbt.jepsen.internal.transaction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;

/** Judges by the levels' definitions, and knows no graph: it tries each order of commits, and each state to read from. */
record BruteForce(boolean oneState, boolean serial, boolean realTime) {
    static final int KEYS = 3;

    /** A state of the store, with the commit that led to it. */
    private record State(Map<Long, Object> values, Set<Long> written, long returned) {}

    static BruteForce at(Level level) {
        return switch (level) {
            case READ_COMMITTED -> new BruteForce(false, false, false);
            case SNAPSHOT -> new BruteForce(true, false, false);
            case SERIALIZABLE -> new BruteForce(true, true, false);
            case STRONG_SNAPSHOT -> new BruteForce(true, false, true);
            case STRICT_SERIALIZABLE -> new BruteForce(true, true, true);
        };
    }

    boolean allows(List<ClientCall<RecordedTransaction>> calls) {
        return canCommit(calls, List.of(new State(Map.of(), Set.of(), Long.MIN_VALUE)));
    }

    private boolean canCommit(List<ClientCall<RecordedTransaction>> rest, List<State> states) {
        if (rest.stream().noneMatch(ClientCall::isOk)) {
            return true;
        }
        for (ClientCall<RecordedTransaction> next : rest) {
            if (next.outcome() == Outcome.FAILED
                    || (realTime && rest.stream().anyMatch(other -> other.isOk() && other.end() < next.start()))) {
                continue;
            }
            List<ClientCall<RecordedTransaction>> others = new ArrayList<>(rest);
            others.remove(next);
            for (State outcome : outcomes(next, states)) {
                List<State> longer = new ArrayList<>(states);
                longer.add(outcome);
                if (canCommit(others, longer)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the states that may follow if the call commits now. */
    private Set<State> outcomes(ClientCall<RecordedTransaction> call, List<State> states) {
        Set<State> outcomes = new HashSet<>();
        List<Step> steps = call.action().steps();
        int last = states.size() - 1;
        for (int snapshot = oneState && !serial ? 0 : last; snapshot <= last; snapshot++) {
            Map<Long, Object> values = new HashMap<>(states.get(last).values());
            Set<Long> written = new HashSet<>();
            for (long key = 0; key < KEYS; key++) {
                Object seen = states.get(snapshot).values().get(key);
                if (!Objects.equals(SimulatedStore.after(steps, key, seen), seen)) {
                    written.add(key);
                    values.put(key, SimulatedStore.after(steps, key, seen));
                }
            }
            boolean mayMiss = states.subList(snapshot + 1, last + 1).stream()
                    .allMatch(missed -> missed.written().stream().noneMatch(written::contains)
                            && !(realTime && missed.returned() < call.start()));
            if (mayMiss && (!call.isOk() || readsFit(steps, oneState ? List.of(states.get(snapshot)) : states))) {
                outcomes.add(new State(values, written, call.isOk() ? call.end() : Long.MAX_VALUE));
            }
        }
        return outcomes;
    }

    private static boolean readsFit(List<Step> steps, List<State> visible) {
        return IntStream.range(0, steps.size())
                .allMatch(i -> reads(steps.get(i)).stream()
                        .allMatch(read -> visible.stream()
                                .anyMatch(state -> Objects.equals(
                                        read.found(),
                                        SimulatedStore.after(
                                                steps.subList(0, i),
                                                read.key(),
                                                state.values().get(read.key()))))));
    }

    /** A scan is a read of each key in its range. */
    static List<Read> reads(Step step) {
        if (step instanceof Scan scan) {
            return LongStream.range((Long) scan.from(), (Long) scan.to())
                    .mapToObj(key -> scan.rows().stream()
                            .filter(row -> row.key().equals(key))
                            .findFirst()
                            .orElse(new Read(key, null)))
                    .toList();
        }
        return step instanceof Read read ? List.of(read) : List.of();
    }
}
