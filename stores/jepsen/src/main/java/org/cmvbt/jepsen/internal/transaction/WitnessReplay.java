package org.cmvbt.jepsen.internal.transaction;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Append;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Change;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions on a plain map in the order of a witness, and compares every read. A pass rests on this alone, so it
 * knows nothing of graphs or searches.
 */
final class WitnessReplay {
    /** What a key holds: a value, or the last element of a list with those before it. Null is absent. */
    private record State(
            Object last, boolean isList, @Nullable State before, int writer) {}

    private record Written(Object key, Object value) {}

    /** A transaction that has read, with the states that it leaves. */
    private record Pending(long readAt, Map<Object, @Nullable State> writes) {}

    private final Level level;
    private final Comparator<Object> keyOrder;
    private final Map<Object, @Nullable State> map = new HashMap<>();
    private final Map<Object, Long> changedAt = new HashMap<>();

    /** The states that a read may find where it need not find the newest. */
    private final Map<Written, State> past = new HashMap<>();

    /** At read uncommitted, what may have been seen and then rolled back. */
    private final Set<Written> dirty = new HashSet<>();

    private final Set<Object> keys = new HashSet<>();
    private @Nullable NavigableSet<Object> sortedKeys;
    private long clock;

    private WitnessReplay(Level level, Comparator<Object> keyOrder) {
        this.level = level;
        this.keyOrder = keyOrder;
    }

    static boolean confirms(
            List<Moment<RecordedTransaction>> witness,
            List<ClientCall<RecordedTransaction>> calls,
            Level level,
            Comparator<Object> keyOrder) {
        WitnessReplay replay = new WitnessReplay(level, keyOrder);
        calls.forEach(replay::noteKeys);
        if (level == Level.READ_UNCOMMITTED) {
            // A read may find a state that is yet to be committed, so all of them are made first.
            witness.forEach(moment -> replay.map.putAll(replay.writesOf(moment.call())));
            replay.map.clear();
        }
        return Moment.fitTheCalls(witness, calls, level.keepsRealTime())
                && (!level.keepsSessions() || keepsSessions(witness))
                && replay.run(witness);
    }

    private void noteKeys(ClientCall<RecordedTransaction> call) {
        for (Step step : call.action().steps()) {
            if (step instanceof Change change) {
                keys.add(change.key());
                if (level == Level.READ_UNCOMMITTED && !call.isOk() && change.value() != null) {
                    dirty.add(new Written(change.key(), change.value()));
                }
            }
        }
    }

    private static boolean keepsSessions(List<Moment<RecordedTransaction>> witness) {
        Map<Integer, Integer> latest = new HashMap<>();
        return witness.stream()
                .map(Moment::call)
                .allMatch(call -> latest.merge(call.session(), call.number(), Math::max) == call.number()
                        || !call.isOk()
                        || call.session() == 0);
    }

    private boolean run(List<Moment<RecordedTransaction>> witness) {
        Map<Integer, Pending> open = new HashMap<>();
        for (Moment<RecordedTransaction> moment : witness) {
            ClientCall<RecordedTransaction> call = moment.call();
            Pending pending = open.remove(call.number());
            if (pending == null) {
                if (call.isOk() && !readsFit(call)) {
                    return false;
                }
                pending = new Pending(clock, writesOf(call));
            }
            if (moment.isSnapshot() && level.takesSnapshots()) {
                open.put(call.number(), pending);
            } else if (moment.isSnapshot() || !commit(pending)) {
                return false;
            }
        }
        return true;
    }

    /** The first committer wins. */
    private boolean commit(Pending pending) {
        clock++;
        map.putAll(pending.writes());
        pending.writes().forEach(this::remember);
        return pending.writes().keySet().stream()
                .allMatch(key -> requireNonNullElse(changedAt.put(key, clock), 0L) <= pending.readAt());
    }

    private void remember(Object key, @Nullable State state) {
        if (state != null && !level.readsOneState()) {
            past.put(new Written(key, state.last()), state);
        }
    }

    /** A key that was absent and is left absent has not been written. */
    private Map<Object, @Nullable State> writesOf(ClientCall<RecordedTransaction> call) {
        Map<Object, @Nullable State> writes = new HashMap<>();
        for (Step step : call.action().steps()) {
            if (step instanceof Change change) {
                Object key = change.key();
                writes.put(key, after(change, writes.containsKey(key) ? writes.get(key) : map.get(key), call));
                if (level == Level.READ_UNCOMMITTED) {
                    remember(key, writes.get(key));
                }
            }
        }
        writes.entrySet().removeIf(write -> write.getValue() == null && map.get(write.getKey()) == null);
        return writes;
    }

    private static @Nullable State after(Change change, @Nullable State before, ClientCall<?> call) {
        Object value = change.value();
        boolean appends = change instanceof Append;
        return value == null ? null : new State(value, appends, appends ? before : null, call.number());
    }

    private boolean readsFit(ClientCall<RecordedTransaction> call) {
        Map<Object, List<Change>> own = new HashMap<>();
        for (Step step : call.action().steps()) {
            if (step instanceof Change change) {
                own.computeIfAbsent(change.key(), unused -> new ArrayList<>()).add(change);
            } else if (step instanceof Read read ? !fits(read, own, call) : !fits((Scan) step, own, call)) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(Scan scan, Map<Object, List<Change>> own, ClientCall<?> call) {
        if (sortedKeys == null) {
            sortedKeys = new TreeSet<>(keyOrder);
            sortedKeys.addAll(keys);
        }
        int shown = 0;
        for (Object key : scan.from() == null ? sortedKeys : sortedKeys.tailSet(scan.from())) {
            if (scan.to() != null && keyOrder.compare(key, scan.to()) >= 0) {
                break;
            }
            boolean isShown =
                    shown < scan.rows().size() && scan.rows().get(shown).key().equals(key);
            if ((isShown || level.guardsGaps() || own.containsKey(key))
                    && !fits(isShown ? scan.rows().get(shown++) : new Read(key, null), own, call)) {
                return false;
            }
        }
        return shown == scan.rows().size();
    }

    /** A read finds the reader's own writes, on top of the newest state or, at the two lowest levels, of any. */
    private boolean fits(Read read, Map<Object, List<Change>> own, ClientCall<?> call) {
        Object key = read.key();
        List<Change> changes = own.getOrDefault(key, List.of());
        if (level.readsOneState()) {
            return shows(read, map.get(key), changes, call);
        }
        if (shows(read, null, changes, call) || (changes.isEmpty() && isDirty(key, read.found()))) {
            return true;
        }
        List<@Nullable Object> values = new ArrayList<>(read.found() instanceof List<?> list ? list : List.of());
        values.add(read.found());
        Collections.reverse(values);
        return values.stream()
                .map(value -> value == null ? null : past.get(new Written(key, value)))
                .anyMatch(
                        state -> state != null && state.writer() != call.number() && shows(read, state, changes, call));
    }

    private boolean shows(Read read, @Nullable State base, List<Change> changes, ClientCall<?> call) {
        State state = base;
        for (Change change : changes) {
            state = after(change, state, call);
        }
        if (state != null && !state.isList()) {
            return state.last().equals(read.found());
        }
        if (!(read.found() instanceof List<?> list)) {
            return state == null && read.found() == null;
        }
        boolean deleted = changes.stream().anyMatch(change -> change.value() == null);
        for (int i = list.size() - 1; i >= 0; i--) {
            while (state != null && isDirty(read.key(), state.last())) {
                state = state.before();
            }
            if (state != null && state.last().equals(list.get(i))) {
                state = state.before();
            } else if (deleted
                    || (state != null && state.writer() == call.number())
                    || !isDirty(read.key(), list.get(i))) {
                return false;
            }
        }
        while (state != null && isDirty(read.key(), state.last())) {
            state = state.before();
        }
        return state == null;
    }

    private boolean isDirty(Object key, @Nullable Object value) {
        return value != null && !dirty.isEmpty() && dirty.contains(new Written(key, value));
    }
}
