package org.cmvbt.jepsen.internal.transaction;

import static java.util.Objects.requireNonNull;
import static org.cmvbt.jepsen.internal.call.Action.show;

import org.jspecify.annotations.Nullable;

/** The state in which one write left its key, with what is known of its place among the key's other versions. */
final class Version {
    final Key key;
    final Participant writer;

    /** What was written or appended, or null if the key is absent. */
    final @Nullable Object value;

    /** The same transaction's previous write to the key. */
    final @Nullable Version earlier;

    /** Whether its transaction wrote the key no more, so that others may see this version. */
    boolean isFinal = true;

    /** False for a delete that may have found nothing. Below serializable, a store need not count that as a write. */
    boolean surelyWrote;

    /** The neighbours that some read showed in a list. Before the first element comes the key's initial version. */
    @Nullable
    Version before;

    @Nullable
    Version after;

    /** A transaction whose list showed this version after {@link #before}. */
    @Nullable
    Participant shownTo;

    /** The version by a transaction that read this one, at a level where nothing can come between the two. */
    @Nullable
    Version overwrite;

    /** Among its writer and its readers, the first to return and the last to begin. */
    Participant firstToReturn;

    Participant lastToBegin;

    Version(Key key, Participant writer, @Nullable Object value, @Nullable Version earlier) {
        this.key = key;
        this.writer = writer;
        this.value = value;
        this.earlier = earlier;
        firstToReturn = writer;
        lastToBegin = writer;
    }

    void readBy(Participant reader) {
        reader.reads.add(this);
        writer.committed = true;
        firstToReturn = reader.end() < firstToReturn.end() ? reader : firstToReturn;
        lastToBegin = reader.start() > lastToBegin.start() ? reader : lastToBegin;
    }

    /** Returns the last write of the same transaction to the key. The transaction must not have failed. */
    Version finalWrite() {
        return requireNonNull(key.finalWriteOf(writer));
    }

    /** Returns what its writer did, such as {@code wrote 5 to key 1}. */
    String writing() {
        return value == null ? "deleted " + key : (key.isList() ? "appended " : "wrote ") + show(value) + " to " + key;
    }

    /** Returns what a reader found, such as {@code read 5 from key 1}. */
    String reading(Participant reader) {
        if (value == null) {
            return reader.asksFor(key) ? "found nothing at " + key : "scanned a range and did not find " + key;
        }
        return key.isList() ? "read " + key + " up to " + show(value) : "read " + show(value) + " from " + key;
    }
}
