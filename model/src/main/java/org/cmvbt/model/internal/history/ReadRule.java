package org.cmvbt.model.internal.history;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.shared.internal.report.Words;
import org.cmvbt.shared.internal.search.Bisection;
import org.jspecify.annotations.Nullable;

/**
 * Linearizes the gets and rejected writes of one key among its applied writes.
 *
 * <p>The writes cut the key's life into <i>states</i>: state 0 is before the first write, and state {@code i} follows
 * the {@code i}-th. A read needs a state that holds the value it found and that is
 *
 * <ul>
 *   <li>not before a write that precedes the read, nor before the state of a read that precedes it (its floor), and
 *   <li>not after a write that the read precedes (its ceiling).
 * </ul>
 *
 * <p>Where values repeat there may be several. Taking the reads by their start and giving each the earliest is never a
 * mistake, since a read's state matters to the others only as their floor. So there is nothing to search.
 */
final class ReadRule<K, V> {
    /** A read with the state it was given, which the sweep sets before any later read asks for it. */
    private static final class Read<K, V> {
        final Operation<K, V> operation;
        final @Nullable V found;
        int state;

        Read(Operation<K, V> operation) {
            this.operation = operation;
            this.found = operation instanceof Write<K, V> write ? write.previous() : ((Get<K, V>) operation).result();
        }
    }

    private final Notation<K, V> notation;
    private final List<Write<K, V>> writes;
    private final List<Read<K, V>> reads = new ArrayList<>();

    /** For each value that was read, the states that hold it, ascending. */
    private final Map<@Nullable V, List<Integer>> statesHolding = new HashMap<>();

    /** The earliest end among the writes from each index on, which ascends. */
    private final long[] earliestEndFrom;

    /** The latest start among the writes up to each index, which ascends. */
    private final long[] latestStartUpTo;

    static <K, V> Optional<Violation<K, V>> check(SortedHistory<K, V> history) {
        return history.keys.stream()
                .filter(key -> !key.reads.isEmpty())
                .map(key -> new ReadRule<>(key, history.notation).sweep())
                .flatMap(Optional::stream)
                .findFirst();
    }

    private ReadRule(SortedHistory.KeyHistory<K, V> key, Notation<K, V> notation) {
        this.notation = notation;
        writes = key.writes;
        for (Operation<K, V> operation : key.reads) {
            Read<K, V> read = new Read<>(operation);
            reads.add(read);
            statesHolding.computeIfAbsent(read.found, value -> new ArrayList<>(1));
        }
        int count = writes.size();
        for (int state = 0; state <= count; state++) {
            List<Integer> states =
                    statesHolding.get(state == 0 ? null : writes.get(state - 1).value());
            if (states != null) {
                states.add(state);
            }
        }
        latestStartUpTo = writes.stream().mapToLong(Write::start).toArray();
        earliestEndFrom = writes.stream().mapToLong(Write::end).toArray();
        for (int i = 1, j = count - 2; i < count; i++, j--) {
            latestStartUpTo[i] = Math.max(latestStartUpTo[i], latestStartUpTo[i - 1]);
            earliestEndFrom[j] = Math.min(earliestEndFrom[j], earliestEndFrom[j + 1]);
        }
    }

    private Optional<Violation<K, V>> sweep() {
        reads.sort(comparingLong(read -> read.operation.start()));
        List<Read<K, V>> byEnd = new ArrayList<>(reads);
        byEnd.sort(comparingLong(read -> read.operation.end()));
        int returned = 0;
        Read<K, V> furthest = null; // Among the reads that have returned, the one with the latest state.
        for (Read<K, V> read : reads) {
            Operation<K, V> operation = read.operation;
            if (operation instanceof Write<K, V> write && write.appliesTo(read.found)) {
                return Violation.of(
                        Rule.READ,
                        "%s was rejected, although it found %s and so had to apply."
                                .formatted(notation.call(write), Words.scalar(read.found)),
                        write);
            }
            // This stops at the read itself at the latest.
            for (; byEnd.get(returned).operation.precedes(operation); returned++) {
                if (furthest == null || byEnd.get(returned).state > furthest.state) {
                    furthest = byEnd.get(returned);
                }
            }
            int writesBefore = Bisection.countWhile(writes.size(), i -> earliestEndFrom[i] < operation.start());
            int floor = Math.max(writesBefore, furthest == null ? 0 : furthest.state);
            int ceiling = Bisection.countWhile(writes.size(), i -> latestStartUpTo[i] <= operation.end());
            List<Integer> states = requireNonNull(statesHolding.get(read.found));
            int tooOld = Bisection.countWhile(states.size(), i -> states.get(i) < floor);
            if (tooOld == states.size() || states.get(tooOld) > ceiling) {
                return tooOld > 0
                        ? outdated(read, states, tooOld, floor, floor > writesBefore ? furthest : null)
                        : unwritten(read, states, ceiling);
            }
            read.state = states.get(tooOld);
        }
        return Optional.empty();
    }

    /** The value was there once, but was gone by the floor, which a write or else the witness set. */
    private Optional<Violation<K, V>> outdated(
            Read<K, V> read, List<Integer> states, int tooOld, int floor, @Nullable Read<K, V> witness) {
        Write<K, V> newer = writes.get(floor - 1);
        Write<K, V> old = states.get(tooOld - 1) == 0 ? null : writes.get(states.get(tooOld - 1) - 1);
        Write<K, V> repeat = tooOld == states.size() ? null : writes.get(states.get(tooOld) - 1);
        String proof = witness == null
                ? notation.versioned(newer) + " had returned"
                : notation.call(witness.operation) + " had already seen " + notation.versioned(newer);
        String tooLate = repeat == null ? "" : ", and " + notation.versioned(repeat) + " came too late";
        return Violation.of(
                Rule.READ,
                "%s, although %s before it began%s.".formatted(claim(read), proof, tooLate),
                read.operation,
                witness == null ? null : witness.operation,
                newer,
                old,
                repeat);
    }

    /** No state up to the ceiling holds the value. */
    private Optional<Violation<K, V>> unwritten(Read<K, V> read, List<Integer> states, int ceiling) {
        if (states.isEmpty()) {
            return Violation.of(Rule.READ, claim(read) + ", which no applied write gave to that key.", read.operation);
        }
        Write<K, V> source = writes.get(states.get(0) - 1);
        Write<K, V> late = read.operation.precedes(source) ? source : writes.get(ceiling);
        return Violation.of(
                Rule.READ,
                "%s, which version %s was the first to write, but returned before %s began."
                        .formatted(claim(read), source.version(), notation.versioned(late)),
                read.operation,
                source,
                late);
    }

    private String claim(Read<K, V> read) {
        return notation.call(read.operation) + " found " + Words.scalar(read.found);
    }
}
