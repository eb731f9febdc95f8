package org.cmvbt.jepsen.internal.transaction;

import static org.cmvbt.jepsen.internal.transaction.SimulatedStore.after;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Append;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Change;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Write;

/** Judges by the levels' definitions, and knows no graph: it tries each order of commits, and each state to read from. */
record BruteForce(Reads reads, boolean sessions, boolean realTime) {
    static final int KEYS = 3;

    enum Reads {
        DIRTY,
        ANY_COMMITTED,
        SNAPSHOT,
        NEWEST_BUT_FOR_GAPS,
        NEWEST
    }

    /** A state of the store, with the commit that led to it. */
    private record State(Map<Long, Object> values, Set<Long> written, ClientCall<RecordedTransaction> by) {}

    static BruteForce at(Level level) {
        return switch (level) {
            case READ_UNCOMMITTED -> new BruteForce(Reads.DIRTY, false, false);
            case READ_COMMITTED -> new BruteForce(Reads.ANY_COMMITTED, false, false);
            case REPEATABLE_READ -> new BruteForce(Reads.NEWEST_BUT_FOR_GAPS, false, false);
            case SNAPSHOT -> new BruteForce(Reads.SNAPSHOT, false, false);
            case SERIALIZABLE -> new BruteForce(Reads.NEWEST, false, false);
            case STRONG_SESSION_SNAPSHOT_ISOLATION -> new BruteForce(Reads.SNAPSHOT, true, false);
            case STRONG_SESSION_SERIALIZABLE -> new BruteForce(Reads.NEWEST, true, false);
            case STRONG_SNAPSHOT -> new BruteForce(Reads.SNAPSHOT, false, true);
            case STRICT_SERIALIZABLE -> new BruteForce(Reads.NEWEST, false, true);
        };
    }

    boolean allows(List<ClientCall<RecordedTransaction>> calls) {
        return canCommit(calls, List.of(new State(Map.of(), Set.of(), null)), calls);
    }

    private boolean canCommit(
            List<ClientCall<RecordedTransaction>> rest, List<State> states, List<ClientCall<RecordedTransaction>> all) {
        if (rest.stream().noneMatch(ClientCall::isOk) && (reads != Reads.DIRTY || dirtyReadsFit(states, all))) {
            return true;
        }
        for (ClientCall<RecordedTransaction> next : rest) {
            if (next.outcome() == Outcome.FAILED || rest.stream().anyMatch(other -> mustPrecede(other, next))) {
                continue;
            }
            List<ClientCall<RecordedTransaction>> others = new ArrayList<>(rest);
            others.remove(next);
            for (State outcome : outcomes(next, states)) {
                List<State> longer = new ArrayList<>(states);
                longer.add(outcome);
                if (canCommit(others, longer, all)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean mustPrecede(ClientCall<?> one, ClientCall<?> other) {
        return one.isOk()
                && ((realTime && one.end() < other.start())
                        || (sessions && one.session() == other.session() && one.number() < other.number()));
    }

    /** Returns the states that may follow if the call commits now. */
    private Set<State> outcomes(ClientCall<RecordedTransaction> call, List<State> states) {
        Set<State> outcomes = new HashSet<>();
        List<Step> steps = call.action().steps();
        int last = states.size() - 1;
        for (int snapshot = reads == Reads.SNAPSHOT ? 0 : last; snapshot <= last; snapshot++) {
            Map<Long, Object> values = new HashMap<>(states.get(last).values());
            Set<Long> written = new HashSet<>();
            for (long key = 0; key < KEYS; key++) {
                Object seen = states.get(snapshot).values().get(key);
                if (!Objects.equals(after(steps, key, seen), seen)) {
                    written.add(key);
                    values.put(key, after(steps, key, seen));
                }
            }
            boolean mayMiss = states.subList(snapshot + 1, last + 1).stream()
                    .allMatch(missed ->
                            Collections.disjoint(missed.written(), written) && !mustPrecede(missed.by(), call));
            List<State> visible = reads == Reads.ANY_COMMITTED ? states : List.of(states.get(snapshot));
            if (mayMiss
                    && (!call.isOk()
                            || reads == Reads.DIRTY
                            || readsFit(
                                    steps,
                                    key -> visible.stream()
                                            .map(state -> state.values().get(key)),
                                    found -> found))) {
                outcomes.add(new State(values, written, call));
            }
        }
        return outcomes;
    }

    /** A dirty read may find what any step of another transaction leaves. What may have been rolled back is no part of a list. */
    private boolean dirtyReadsFit(List<State> states, List<ClientCall<RecordedTransaction>> all) {
        List<Change> dirty = all.stream()
                .filter(call -> !call.isOk())
                .flatMap(call -> call.action().steps().stream())
                .filter(step -> step instanceof Write || step instanceof Append)
                .map(Change.class::cast)
                .toList();
        UnaryOperator<Read> cleaned = read -> {
            if (!(read.found() instanceof List<?> list)) {
                return read;
            }
            List<?> kept = list.stream()
                    .filter(it -> !dirty.contains(new Append(read.key(), it)))
                    .toList();
            return new Read(read.key(), kept.isEmpty() ? null : kept);
        };
        return all.stream()
                .filter(ClientCall::isOk)
                .allMatch(reader -> readsFit(
                        reader.action().steps(),
                        key -> {
                            List<Object> values = new ArrayList<>(Collections.singleton(null));
                            dirty.stream()
                                    .filter(it ->
                                            it instanceof Write && it.key().equals(key))
                                    .forEach(it -> values.add(it.value()));
                            for (int i = 1; i < states.size(); i++) {
                                List<Step> steps = states.get(i).by().action().steps();
                                for (int done = 1;
                                        done <= steps.size()
                                                && !states.get(i).by().equals(reader);
                                        done++) {
                                    values.add(after(
                                            steps.subList(0, done),
                                            key,
                                            states.get(i - 1).values().get(key)));
                                }
                            }
                            // No one reads what it writes later.
                            return values.stream()
                                    .filter(value -> reader.action().steps().stream()
                                            .noneMatch(step -> step instanceof Change own
                                                    && own.key().equals(key)
                                                    && own.value() != null
                                                    && (own.value().equals(value)
                                                            || (value instanceof List<?> list
                                                                    && list.contains(own.value())))));
                        },
                        cleaned));
    }

    private boolean readsFit(List<Step> steps, Function<Object, Stream<Object>> visible, UnaryOperator<Read> cleaned) {
        for (int i = 0; i < steps.size(); i++) {
            List<Step> earlier = steps.subList(0, i);
            for (Read read : reads(steps.get(i))) {
                boolean isGap =
                        reads == Reads.NEWEST_BUT_FOR_GAPS && steps.get(i) instanceof Scan && read.found() == null;
                // Nothing, not even what is dirty, comes after the reader's own writes.
                List<?> list = read.found() instanceof List<?> found ? found : List.of();
                boolean endsWithOwn = list.isEmpty()
                        || IntStream.rangeClosed(0, list.size())
                                .anyMatch(size -> list.equals(after(earlier, read.key(), list.subList(0, size))));
                if (!endsWithOwn
                        || (isGap ? Stream.of((Object) null) : visible.apply(read.key()))
                                .noneMatch(value -> cleaned.apply(read)
                                        .equals(cleaned.apply(
                                                new Read(read.key(), after(earlier, read.key(), value)))))) {
                    return false;
                }
            }
        }
        return true;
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
