package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.cmvbt.jepsen.internal.call.ClientCall;

/** A transaction, with what the judge has learned about it. */
final class Participant {
    final ClientCall<RecordedTransaction> call;

    /** Its place in the history, which is also its node in the graph. */
    final int node;

    /** One for each step that writes. */
    final List<Version> writes = new ArrayList<>(0);

    /** The versions by others that it is known to have read. */
    final List<Version> reads = new ArrayList<>(0);

    /** The keys that it found absent where a delete may be the cause, at a level that reads one state. */
    final List<Key> absences = new ArrayList<>(0);

    /** Whether it surely committed. One of unknown outcome did if a read shows so. */
    boolean committed;

    Participant(ClientCall<RecordedTransaction> call, int node) {
        this.call = call;
        this.node = node;
        committed = call.isOk();
    }

    long start() {
        return call.start();
    }

    long end() {
        return call.deadline();
    }

    /** Goes through the shorter of the two, since one transaction may load a whole table, and another scan it. */
    List<Version> finalWritesTo(Set<Key> keys) {
        List<Version> found = new ArrayList<>();
        if (writes.size() <= keys.size()) {
            for (Version write : writes) {
                if (write.isFinal && keys.contains(write.key)) {
                    found.add(write);
                }
            }
        } else {
            for (Key key : keys) {
                Version write = key.finalWriteOf(this);
                if (write != null) {
                    found.add(write);
                }
            }
        }
        return found;
    }

    /** Pairs each transaction that did not fail with the last of its session to succeed before it. */
    static void forEachInSession(List<Participant> all, BiConsumer<Participant, Participant> action) {
        Map<Integer, Participant> last = new HashMap<>();
        all.stream()
                .filter(it -> it.call.session() != 0 && it.call.outcome() != ClientCall.Outcome.FAILED)
                .sorted(comparingInt(it -> it.call.number()))
                .forEachOrdered(next -> {
                    Participant previous =
                            next.call.isOk() ? last.put(next.call.session(), next) : last.get(next.call.session());
                    if (previous != null) {
                        action.accept(previous, next);
                    }
                });
    }

    /** Returns whether it has a step that reads just this key, and so did not learn of it from a scan alone. */
    boolean asksFor(Key key) {
        return call.action().steps().stream()
                .anyMatch(step -> step instanceof RecordedTransaction.Read read
                        && read.key().equals(key.name));
    }

    @Override
    public String toString() {
        return call.name();
    }
}
