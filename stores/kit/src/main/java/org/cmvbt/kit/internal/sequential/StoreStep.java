package org.cmvbt.kit.internal.sequential;

import java.util.function.UnaryOperator;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.jspecify.annotations.Nullable;

/**
 * One call on a store, a view or an iterator, which steps name by ids. A script serves both kinds of store: where there
 * are no transactions a write goes to the store and a commit closes its view, and where there are a view is one.
 */
public sealed interface StoreStep {
    /** In place of a view: a write of a {@code Store}. */
    int DIRECT = 0;

    /** In place of a view: a write in a transaction of its own. */
    int ALONE = -1;

    /** Returns the view or iterator that the step opens, uses or closes, or {@link #DIRECT}. */
    default int id() {
        return DIRECT;
    }

    /** Returns the call that this step makes, apart from any kill. */
    default StoreStep call() {
        return this instanceof Kill kill ? kill.during() : this;
    }

    /** Returns this step on other keys. */
    default StoreStep withKeys(UnaryOperator<Bytes> rename) {
        if (this instanceof Write write) {
            return new Write(write.id(), rename.apply(write.key()), write.value());
        } else if (this instanceof Get get) {
            return new Get(get.id(), rename.apply(get.key()));
        } else if (this instanceof Kill kill) {
            return new Kill(kill.during().withKeys(rename), kill.percent());
        }
        return withRange(range -> ScanRange.between(
                range.from() == null ? null : rename.apply(range.from()),
                range.to() == null ? null : rename.apply(range.to()),
                range.backwards()));
    }

    default StoreStep withRange(UnaryOperator<ScanRange> change) {
        if (this instanceof Scan scan) {
            return new Scan(scan.id(), change.apply(scan.range()), scan.limit());
        }
        return this instanceof Iterate it ? new Iterate(it.id(), it.view(), change.apply(it.range())) : this;
    }

    /** A put, or with no value a delete. */
    record Write(int id, Bytes key, @Nullable Bytes value) implements StoreStep {}

    record Open(int id, boolean transaction) implements StoreStep {}

    record Get(int id, Bytes key) implements StoreStep {}

    /** A scan that is read at once, up to a limit. */
    record Scan(int id, ScanRange range, int limit) implements StoreStep {
        /** More rows than any script writes. */
        public static final int ALL_ROWS = 1_000_000;
    }

    /** Opens an iterator on a snapshot, for later steps to read. */
    record Iterate(int id, int view, ScanRange range) implements StoreStep {}

    record Advance(int id, int rows) implements StoreStep {}

    /** Commits a transaction and closes it. */
    record Commit(int id) implements StoreStep {}

    /** Closes a view or an iterator. That rolls a transaction back. */
    record Close(int id) implements StoreStep {}

    /**
     * Makes another step and kills the store's process meanwhile. Then only {@link Chore#RECOVER} can follow.
     *
     * @param percent when to strike, as a share of the time that the last such step took, or {@link #AFTERWARDS}
     */
    record Kill(StoreStep during, int percent) implements StoreStep {
        /** Strikes once the step is answered, which leaves nothing to timing. */
        static final int AFTERWARDS = -1;

        /** From this percentage on, it spares a store that has answered by then. */
        static final int SLOW = 200;

        boolean isOnlyIfSlow() {
            return percent >= SLOW;
        }
    }

    /** The steps that take nothing. */
    enum Chore implements StoreStep {
        MAINTAIN,
        REOPEN,
        CLOSE,
        /** What a kill between two calls interrupts. */
        NOTHING,
        /** Starts a store that was killed, and reads all its rows. */
        RECOVER,
        /** Ends an interleaving: waits for its transactions, reads what they left, and has them judged. */
        SETTLE
    }
}
