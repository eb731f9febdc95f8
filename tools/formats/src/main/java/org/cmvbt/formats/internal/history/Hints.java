package org.cmvbt.formats.internal.history;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.model.internal.history.Rule;
import org.cmvbt.model.internal.history.Violation;

/** Tells when a violation may be the fault of the format, which asks for more than most stores can say. */
final class Hints {
    private static final String ELSEWHERE = " Jepsen's format %s: see docs/reference/jepsen.md.";

    static final String NO_OUTCOME = "This format needs the outcome and the version of every call."
            + ELSEWHERE.formatted("needs no versions, and takes a call that timed out or whose outcome is unknown");

    private static final String FAILED_CALL = "This call may have failed or timed out, which this format cannot say: "
            + "it takes every line for an answer." + ELSEWHERE.formatted("takes a call whose outcome is unknown");

    private static final String LEFT_OUT = "No applied write in the file has that value. Was one left out because it "
            + "timed out?" + ELSEWHERE.formatted("takes a call whose outcome is unknown");

    private static final String BATCH = "Are these writes one batch or transaction? This format needs a version for "
            + "each write." + ELSEWHERE.formatted("has transactions, and needs no versions");

    private static final String NO_PREVIOUS = "This line has no \"previous\", which counts as having found nothing. "
            + "Does the store not tell what a write replaced?" + ELSEWHERE.formatted("needs no previous values");

    private static final String PRELOADED = "Was this data there before the history began? The map must start empty, "
            + "so record the writes that loaded it, and any that timed out."
            + ELSEWHERE.formatted("takes them without versions, or as one first transaction");

    private Hints() {}

    /** Returns whether an operation looks the way that one does which had no answer to record. */
    static boolean mayHideAFailure(Operation<Object, Object> operation) {
        return operation instanceof Write<Object, Object> write
                ? !write.applied() || write.version() <= 0
                : !found(operation).iterator().hasNext();
    }

    /**
     * Returns the hint, if there is one.
     *
     * @param silent whether the line at fault leaves out what its call found
     * @param failed whether it tells of a failure
     */
    static Optional<String> after(
            Violation<Object, Object> violation,
            List<Operation<Object, Object>> history,
            boolean silent,
            boolean failed) {
        List<Operation<Object, Object>> shown = violation.operations();
        Operation<Object, Object> culprit = shown.get(0);
        if (failed || (silent && culprit instanceof Get)) {
            return Optional.of(FAILED_CALL);
        }
        return switch (violation.rule()) {
            case UNIQUE_VERSION ->
                shown.size() == 2 && isBatch(shown.get(0), shown.get(1)) ? Optional.of(BATCH) : Optional.empty();
            case WRITE_RESULT, READ, SCAN_CONTENT ->
                silent ? Optional.of(afterSilence(violation)) : unwritten(culprit, history);
            default -> Optional.empty();
        };
    }

    /** The writes of a batch share their times, and those of a transaction take turns. A race looks like neither. */
    private static boolean isBatch(Operation<Object, Object> one, Operation<Object, Object> other) {
        return one.start() == other.start()
                || one.end() == other.end()
                || one.end() <= other.start()
                || other.end() <= one.start();
    }

    /** An update or delete that applied to a key which nothing had written found something, whatever it was. */
    private static String afterSilence(Violation<Object, Object> violation) {
        return violation.rule() == Rule.WRITE_RESULT && violation.operations().size() == 1 ? PRELOADED : NO_PREVIOUS;
    }

    /** Looks for a value that the culprit found and no write gave. */
    private static Optional<String> unwritten(
            Operation<Object, Object> culprit, List<Operation<Object, Object>> history) {
        Set<Map.Entry<Object, Object>> unwritten = new HashSet<>();
        found(culprit).forEach(unwritten::add);
        Set<Object> writtenBefore = new HashSet<>();
        for (Operation<Object, Object> operation : history) {
            if (operation instanceof Write<Object, Object> write && write.applied()) {
                if (write.value() != null) {
                    unwritten.remove(Map.entry(write.key(), write.value()));
                }
                if (write.precedes(culprit)) {
                    writtenBefore.add(write.key());
                }
            }
        }
        if (unwritten.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                unwritten.stream().allMatch(row -> writtenBefore.contains(row.getKey())) ? LEFT_OUT : PRELOADED);
    }

    private static Iterable<Map.Entry<Object, Object>> found(Operation<Object, Object> operation) {
        if (operation instanceof Write<Object, Object> write && write.previous() != null) {
            return List.of(Map.entry(write.key(), write.previous()));
        }
        if (operation instanceof Get<Object, Object> get && get.result() != null) {
            return List.of(Map.entry(get.key(), get.result()));
        }

        if (operation instanceof Scan<Object, Object> scan && scan.rows() instanceof Rows.Listed<Object, Object> rows) {
            return rows.entries();
        }
        return List.of();
    }
}
