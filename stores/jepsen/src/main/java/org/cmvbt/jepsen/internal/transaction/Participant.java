package org.cmvbt.jepsen.internal.transaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

    /** One of unknown outcome counts as committed once a read shows that it did, and else as if it had never run. */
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
