package org.cmvbt.jepsen.internal.transaction;

import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.List;
import org.cmvbt.jepsen.internal.call.Action;
import org.jspecify.annotations.Nullable;

/** The steps of a transaction, in their order. Every key starts absent. */
public record RecordedTransaction(List<Step> steps) implements Action {
    /** One read or write. */
    public sealed interface Step {}

    /** A step that writes. Its value is null if it deletes. */
    public sealed interface Change extends Step {
        Object key();

        @Nullable
        Object value();
    }

    /** Found a value, or the list of all that was appended, or null if the key was absent. */
    public record Read(Object key, @Nullable Object found) implements Step {}

    /** Found the rows of {@code [from, to)}, where null is open. */
    public record Scan(@Nullable Object from, @Nullable Object to, List<Read> rows) implements Step {}

    /** Sets the key to a value that no other step gives it. */
    public record Write(Object key, Object value) implements Change {}

    /** Adds to the key's list, in one atomic step, a value that no other step adds to it. */
    public record Append(Object key, Object value) implements Change {}

    /** Makes the key absent, whether it was present or not. */
    public record Delete(Object key) implements Change {
        @Override
        public @Nullable Object value() {
            return null;
        }
    }

    @Override
    public String namePrefix() {
        return "T";
    }

    @Override
    public String describe(boolean answered) {
        return Action.abridged(steps, ", ", step -> describe(step, answered));
    }

    private static String describe(Step step, boolean answered) {
        if (step instanceof Read read) {
            return "r " + show(read.key()) + (answered ? " -> " + show(read.found()) : "");
        }
        if (step instanceof Scan scan) {
            String rows = Action.abridged(scan.rows(), ", ", row -> show(row.key()) + " " + show(row.found()));
            return "scan [" + show(scan.from()) + " " + show(scan.to()) + ")" + (answered ? " -> {" + rows + "}" : "");
        }
        if (step instanceof Write write) {
            return "w " + show(write.key()) + " " + show(write.value());
        }
        if (step instanceof Append append) {
            return "append " + show(append.key()) + " " + show(append.value());
        }
        return "delete " + show(((Delete) step).key());
    }
}
