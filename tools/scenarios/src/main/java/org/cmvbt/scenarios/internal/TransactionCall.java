package org.cmvbt.scenarios.internal;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.cmvbt.internal.steps.Step;
import org.jspecify.annotations.Nullable;

/** One whole transaction. {@link TransactionHistory} judges it, and a race that has one may have no other kind of call. */
public record TransactionCall(
        Isolation isolation, String name, boolean writes, Function<Transaction<Integer, Integer>, Object> body)
        implements Call {
    /** Hands the prepared tree over to transactions. It is the last call of a preparation. */
    public record TakeOver() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.beginTransactions();
            return null;
        }

        @Override
        public String toString() {
            return "the tree is handed over to transactions";
        }
    }

    /** Runs a transaction through {@code transact}, which may make any number of attempts. */
    public record Retried(TransactionCall call) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            Object result = run.transactions().transact(call.isolation, call.body);
            run.transacted(call, start, run.end(), result, start, true);
            return null;
        }

        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public String toString() {
            return call + " retried";
        }
    }

    /**
     * A commit that fails once it has changed the tree twice. It is left out of the history, since it must leave no
     * trace.
     */
    public record Failing(int first, int second) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            Transaction<Integer, Integer> transaction = run.transactions().begin(Isolation.READ_COMMITTED);
            transaction.put(first, -1);
            transaction.put(second, -1);
            run.specimen.overflowAt(List.of(Step.COMMIT), 1);
            try {
                transaction.commit();
            } catch (StackOverflowError planned) {
                return null;
            }
            throw new AssertionError("a commit swallowed an error");
        }

        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public String toString() {
            return "failing commit";
        }
    }

    /** Loses to a commit of its own thread, and fails if it does not. Both only delete a key that is never there. */
    public record Losing() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            Transaction<Integer, Integer> slow = run.transactions().begin(Isolation.SNAPSHOT);
            Transaction<Integer, Integer> quick = run.transactions().begin(Isolation.READ_COMMITTED);
            slow.delete(-1);
            quick.delete(-1);
            quick.commit();
            if (commits(slow)) {
                throw new AssertionError("transactions: two that wrote the same key have both committed");
            }
            return null;
        }

        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public String toString() {
            return "certain conflict";
        }
    }

    /** Reads all rows. */
    public static TransactionCall audit(Isolation isolation) {
        return new TransactionCall(isolation, "audit", false, TransactionCall::rows);
    }

    public static TransactionCall get(Isolation isolation, int key) {
        return new TransactionCall(
                isolation, "get " + key, false, transaction -> Objects.requireNonNullElse(transaction.get(key), 0));
    }

    /** Sets two keys from one scan, which is all the reading that READ_COMMITTED does at one moment. */
    public static TransactionCall transfer(Isolation isolation, int from, int to) {
        return new TransactionCall(isolation, "transfer", true, transaction -> {
            Map<Integer, Integer> rows = rows(transaction);
            transaction.put(from, rows.getOrDefault(from, 0) - 1);
            transaction.put(to, rows.getOrDefault(to, 0) + 1);
            return rows;
        });
    }

    /** Looks one key up, and writes to another. */
    public static TransactionCall copy(Isolation isolation, int from, int to) {
        return new TransactionCall(isolation, "copy " + from + " to " + to, true, transaction -> {
            int value = Objects.requireNonNullElse(transaction.get(from), 0);
            transaction.put(to, value);
            return value;
        });
    }

    /** Writes the number of rows to a key. */
    public static TransactionCall count(Isolation isolation, int key) {
        return new TransactionCall(isolation, "count " + key, true, transaction -> {
            int count = rows(transaction).size();
            transaction.put(key, count);
            return count;
        });
    }

    /** Takes the first row from a key on, and writes that row's key under another. */
    public static TransactionCall peek(Isolation isolation, int from, int to) {
        return new TransactionCall(isolation, "peek from " + from + " to " + to, true, transaction -> {
            int first = transaction.scan(from, null).next().getKey();
            transaction.put(to, first);
            return first;
        });
    }

    public static TransactionCall delete(Isolation isolation, int key) {
        return new TransactionCall(isolation, "delete " + key, true, transaction -> {
            boolean present = transaction.get(key) != null;
            transaction.delete(key);
            return present;
        });
    }

    static Map<Integer, Integer> rows(Transaction<Integer, Integer> transaction) {
        Map<Integer, Integer> rows = new TreeMap<>();
        addRows(transaction.scan(null, null), rows);
        return rows;
    }

    /** Recursive, because Lincheck would take a loop over the rows for a thread that waits. */
    private static void addRows(Iterator<Map.Entry<Integer, Integer>> scan, Map<Integer, Integer> rows) {
        if (scan.hasNext()) {
            Map.Entry<Integer, Integer> row = scan.next();
            rows.put(row.getKey(), row.getValue());
            addRows(scan, rows);
        }
    }

    static boolean commits(Transaction<Integer, Integer> transaction) {
        try {
            transaction.commit();
            return true;
        } catch (ConflictException conflict) {
            return false;
        }
    }

    @Override
    public @Nullable Object perform(Run run) {
        long start = run.begin();
        Transaction<Integer, Integer> transaction = run.transactions().begin(isolation);
        long begun = run.end();
        boolean readsLate = isolation == Isolation.READ_COMMITTED;
        long reading = readsLate ? run.begin() : start;
        Object result = body.apply(transaction);
        long read = readsLate ? run.end() : begun;
        long committing = run.begin();
        run.transacted(this, reading, read, result, committing, commits(transaction));
        return null;
    }

    @Override
    public String toString() {
        return isolation.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + name;
    }
}
