package org.cmvbt.explorer.internal.scene;

import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/** One call of the tree. */
public sealed interface TreeCall extends Command.TransactionCall {
    default Moment moment() {
        return new Latest();
    }

    /** The value of a delete is ignored. */
    record Write(Kind kind, String key, String value) implements TreeCall {}

    record Get(String key, Moment moment) implements TreeCall {}

    /** A null bound is open. */
    record Scan(@Nullable String from, @Nullable String to, Moment moment) implements TreeCall {}

    /** A scan that reports how much it read, and not what. */
    record Cost(Scan scan) implements TreeCall {
        @Override
        public Moment moment() {
            return scan.moment();
        }
    }

    /** How the result of a scan differs from what it would be at an older moment. */
    record Compare(Moment since, Scan scan) implements TreeCall {
        @Override
        public Moment moment() {
            return scan.moment();
        }
    }

    record Open(String name, Moment moment) implements TreeCall {}

    record Close(String name) implements TreeCall {}

    /** Which version a read sees. */
    sealed interface Moment {}

    record Latest() implements Moment {}

    /** The same as the latest, except that a get too opens a snapshot. */
    record Fresh() implements Moment {}

    record AtVersion(long version) implements Moment {}

    record InSnapshot(String name) implements Moment {}
}
