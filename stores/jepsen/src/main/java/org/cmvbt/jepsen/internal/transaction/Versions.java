package org.cmvbt.jepsen.internal.transaction;

import static org.cmvbt.jepsen.internal.call.Action.show;
import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Append;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Delete;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Write;
import org.jspecify.annotations.Nullable;

/** The writes of a history, by key and value. */
final class Versions {
    /** The first is made up: it precedes all others, and leaves every key absent. */
    final List<Participant> participants = new ArrayList<>();

    final Level level;
    final Comparator<Object> keyOrder;
    private final Map<Object, Key> keys = new LinkedHashMap<>();

    /** The keys that a transaction may have written, in order. Only a scan needs that they have one. */
    private @Nullable List<Key> sorted;

    Versions(List<ClientCall<RecordedTransaction>> calls, Level level, Comparator<Object> keyOrder) {
        this.level = level;
        this.keyOrder = keyOrder;
        participants.add(new Participant(
                new ClientCall<>(0, Long.MIN_VALUE, Long.MIN_VALUE, Outcome.OK, new RecordedTransaction(List.of())),
                0));
        for (ClientCall<RecordedTransaction> call : calls) {
            Participant participant = new Participant(call, participants.size());
            participants.add(participant);
            index(participant);
        }
    }

    private void index(Participant writer) {
        Map<Key, Version> own = new HashMap<>();
        for (Step step : writer.call.action().steps()) {
            if (step instanceof Write write) {
                Key key = key(write.key());
                key.setter = key.setter == null ? writer : key.setter;
                add(key, writer, write.value(), own);
            } else if (step instanceof Append append) {
                Key key = key(append.key());
                key.appender = key.appender == null ? writer : key.appender;
                add(key, writer, append.value(), own);
            } else if (step instanceof Delete delete) {
                add(key(delete.key()), writer, null, own);
            }
        }
        if (writer.call.outcome() != Outcome.FAILED) {
            own.forEach((key, version) -> key.finals.add(version));
            writer.writes.forEach(version -> version.key.isDeleted |= version.value == null);
        }
    }

    private void add(Key key, Participant writer, @Nullable Object value, Map<Key, Version> own) {
        if (key.setter != null && key.appender != null) {
            throw new AmbiguousWriteException(
                    key.setter == writer ? key.appender : key.setter,
                    writer,
                    key + " gets both w and append, but a key holds either one value or a list");
        }
        Version version = new Version(key, writer, value, own.get(key));
        version.surelyWrote = value != null || level.isSerial();
        if (version.earlier != null) {
            version.earlier.isFinal = false;
        }
        own.put(key, version);
        writer.writes.add(version);
        if (value == null) {
            return;
        }
        // A transaction that failed may be tried again with the same values, unless others may have seen them.
        Version twin = key.byValue.get(value);
        boolean failuresShow = level == Level.READ_UNCOMMITTED;
        if (twin == null || (twin.writer.call.outcome() == Outcome.FAILED && !failuresShow)) {
            key.byValue.put(value, version);
        } else if (writer.call.outcome() != Outcome.FAILED || failuresShow) {
            throw new AmbiguousWriteException(
                    twin.writer,
                    writer,
                    key + " gets the value " + show(value) + " twice, but transactions must write unique values");
        }
    }

    Key key(Object name) {
        return keys.computeIfAbsent(name, unused -> new Key(name, participants.get(0)));
    }

    Collection<Key> keys() {
        return keys.values();
    }

    /** Returns the keys in the scan's range that some transaction may have written, in order. */
    List<Key> keysIn(Scan scan) {
        if (sorted == null) {
            sorted = keys.values().stream()
                    .filter(key -> !key.finals.isEmpty())
                    .sorted(Comparator.comparing(key -> key.name, keyOrder))
                    .toList();
        }
        int from = scan.from() == null ? 0 : countBelow(sorted, scan.from());
        return sorted.subList(from, Math.max(from, scan.to() == null ? sorted.size() : countBelow(sorted, scan.to())));
    }

    private int countBelow(List<Key> ordered, Object bound) {
        return countWhile(ordered.size(), i -> keyOrder.compare(ordered.get(i).name, bound) < 0);
    }
}
