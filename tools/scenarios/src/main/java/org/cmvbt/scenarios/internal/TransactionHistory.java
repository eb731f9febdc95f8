package org.cmvbt.scenarios.internal;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.cmvbt.Transaction;
import org.cmvbt.model.internal.plain.PlainTransactions;
import org.jspecify.annotations.Nullable;

/**
 * Judges a few transactions. Each reads at one moment and commits at another, so it tries every order of those moments
 * that their times allow on the plain model.
 */
record TransactionHistory(SortedMap<Integer, Integer> before, List<Moment> moments, Map<Integer, Integer> after) {
    /**
     * A transaction's reading or its commit.
     *
     * @param read for a commit, the same transaction's reading
     * @param result what the body returned, or whether it committed
     */
    record Moment(TransactionCall call, @Nullable Moment read, long start, long end, Object result) {
        @Override
        public String toString() {
            return call + (read == null ? " read " + result : result.equals(true) ? " committed" : " met a conflict");
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two moments may be alike.
    void judge() {
        // That is mostly the right order, and a search is slow if the preparation has many commits.
        List<Moment> byEnd =
                moments.stream().sorted(Comparator.comparingLong(Moment::end)).toList();
        if (!isRight(byEnd)
                && !Orders.anyIsRight(
                        byEnd, (one, other) -> one.end() < other.start() || one == other.read(), this::isRight)) {
            throw new AssertionError(
                    "transactions: no order explains them: %s took %s to %s".formatted(moments, before, after));
        }
    }

    private boolean isRight(List<Moment> order) {
        PlainTransactions<Integer, Integer> model = new PlainTransactions<>(before);
        IdentityHashMap<Moment, Transaction<Integer, Integer>> begun = new IdentityHashMap<>();
        for (Moment moment : order) {
            Transaction<Integer, Integer> open = begun.get(moment.read());
            if (open == null) {
                begun.put(moment, model.begin(moment.call().isolation()));
            }
            Object expected =
                    open == null ? moment.call().body().apply(begun.get(moment)) : TransactionCall.commits(open);
            if (!expected.equals(moment.result())) {
                return false;
            }
        }
        return order.size() < moments.size() || model.rows().equals(after);
    }
}
