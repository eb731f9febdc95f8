package org.cmvbt.explorer.internal.scene;

import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/** One call of the tree. */
public sealed interface Operation {
    default Moment moment() {
        return new Latest();
    }

    /** The value of a delete is ignored. */
    record Write(Kind kind, String key, String value) implements Operation {}

    record Get(String key, Moment moment) implements Operation {}

    /** A null bound is open. */
    record Scan(@Nullable String from, @Nullable String to, Moment moment) implements Operation {}

    /** A scan that reports how much it read, and not what. */
    record Cost(Scan scan) implements Operation {}

    record Open(String name, Moment moment) implements Operation {}

    record Close(String name) implements Operation {}

    /** Which version a read sees. */
    sealed interface Moment {}

    record Latest() implements Moment {}

    record Fresh() implements Moment {}

    record AtVersion(long version) implements Moment {}

    record InSnapshot(String name) implements Moment {}
}
