package org.cmvbt.model.internal.fuzz;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.cmvbt.WriteResult;
import org.jspecify.annotations.Nullable;

/** What came of a step. */
public sealed interface Outcome {
    /** The call returned, with nothing to compare. */
    record Returned() implements Outcome {}

    /** A value, a size, a {@link Row} or null. */
    record Value(@Nullable Object value) implements Outcome {}

    record Rows(List<Row> rows) implements Outcome {}

    record Written(WriteResult<Long> result) implements Outcome {}

    record Opened(long version) implements Outcome {}

    /** The store refused a transaction for the sake of another. */
    record Conflict() implements Outcome {}

    /** The store was killed before it answered. */
    record Unanswered() implements Outcome {}

    /** The call waited for another transaction. What came of it is known once that has ended. */
    record Waited(CompletableFuture<Outcome> later) implements Outcome {}

    /** What a judge found wrong with the calls so far. */
    record Broke(String rule, String explanation, List<String> lines) implements Outcome {}

    record Threw(Throwable thrown) implements Outcome {}

    /** The call did not return, and its thread stood here. */
    record Hung(List<StackTraceElement> stack) implements Outcome {}

    /** A copy of an entry. A wrong map may put nulls in one. */
    record Row(@Nullable Object key, @Nullable Object value) {
        @Override
        public String toString() {
            return key + "=" + value;
        }
    }
}
