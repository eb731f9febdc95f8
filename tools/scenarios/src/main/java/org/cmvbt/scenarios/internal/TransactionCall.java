package org.cmvbt.scenarios.internal;

import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.jspecify.annotations.Nullable;

/** One whole transaction. {@link TransactionHistory} judges it, and a race that has one may have no other kind of write. */
public record TransactionCall(
        Isolation isolation,
        String name,
        boolean writes,
        boolean throughView,
        Function<Transaction<Integer, Integer>, Object> body)
        implements Call {
    private TransactionCall(
            Isolation isolation, String name, boolean writes, Function<Transaction<Integer, Integer>, Object> body) {
        this(isolation, name, writes, false, body);
    }

    /** Hands the prepared tree over to transactions. No other kind of write may follow. */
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

    /** Runs a transaction through {@code transact}, with too few attempts for it to take precedence. */
    public record Retried(TransactionCall call) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            Deque<Transaction<Integer, Integer>> attempts = new ArrayDeque<>();
            try {
                Object result = run.transactions().transact(call.isolation, 3, real -> {
                    attempts.push(call.numbered(run, real));
                    return call.body.apply(attempts.element());
                });
                run.transacted(call, start, run.end(), result, start, true);
            } catch (ConflictException lostEachTime) {
                run.end();
            } finally {
                Reference.reachabilityFence(attempts);
            }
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

    /** Loses to a commit of its own thread, and fails if it does not. Both only delete a key that is never there. */
    public record Losing() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            Transaction<Object, Integer> slow = run.transactions().begin(Isolation.SNAPSHOT);
            Transaction<Object, Integer> quick = run.transactions().begin(Isolation.READ_COMMITTED);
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

    /** Begins a transaction, and leaves the rest of it in a slot. */
    public record Begin(int slot, TransactionCall call) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.unfinished.put(slot, call.begin(run));
            return null;
        }

        @Override
        public String toString() {
            return "transaction" + slot + " = begin(" + call + ")";
        }
    }

    /** Does the work of the transaction in a slot and commits it, unless the slot is empty. */
    public record Finish(int slot) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            Runnable rest = run.unfinished.remove(slot);
            if (rest != null) {
                rest.run();
            }
            return null;
        }

        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public String toString() {
            return "finish(transaction" + slot + ")";
        }
    }

    /** Scans a snapshot of the newest commit, which must show what a transaction would. */
    public record Glance(KeySpan span) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Object, Integer> snapshot = run.transactions().snapshot()) {
                long end = run.end();
                Map<Integer, Integer> rows = new TreeMap<>();
                snapshot.scan(run.keys.bound(span.from()), run.keys.bound(span.to()))
                        .forEachRemaining(row -> rows.put(run.keys.number(row.getKey()), row.getValue()));

                run.transacted(glance(span), start, end, rows, start, true);
            }
            return null;
        }

        @Override
        public String toString() {
            return "snapshot().scan" + span;
        }
    }

    /** What the model does in the place of a snapshot's scan. */
    static TransactionCall glance(KeySpan span) {
        return new TransactionCall(Isolation.SNAPSHOT, "scan" + span, false, model -> rows(model, span, false));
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
        return rows(transaction, KeySpan.ALL, false);
    }

    /** The first row of a span, or else the word none. */
    public static Object first(Transaction<Integer, Integer> transaction, KeySpan span) {
        if (transaction instanceof NumberedTransaction numbered && numbered.throughView()) {
            return Objects.requireNonNullElse(numbered.first(span), "none");
        }
        Iterator<Map.Entry<Integer, Integer>> rows = transaction.scan(span.from(), span.to());
        return rows.hasNext() ? rows.next() : "none";
    }

    /** The model reads forwards in any case, which for a whole span comes to the same. */
    public static Map<Integer, Integer> rows(
            Transaction<Integer, Integer> transaction, KeySpan span, boolean backwards) {
        if (backwards && transaction instanceof NumberedTransaction numbered) {
            return numbered.backwards(span);
        }
        Map<Integer, Integer> rows = new TreeMap<>();
        addRows(transaction.scan(span.from(), span.to()), rows);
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

    static boolean commits(Transaction<?, ?> transaction) {
        try {
            transaction.commit();
            return true;
        } catch (ConflictException conflict) {
            return false;
        }
    }

    @Override
    public @Nullable Object perform(Run run) {
        begin(run).run();
        return null;
    }

    /** Returns the rest of the transaction. */
    private Runnable begin(Run run) {
        long start = run.begin();
        Transaction<Integer, Integer> transaction =
                numbered(run, run.transactions().begin(isolation));
        long begun = run.end();
        return () -> {
            try (transaction) {
                boolean readsLate = isolation == Isolation.READ_COMMITTED;
                long reading = readsLate ? run.begin() : start;
                Object result = body.apply(transaction);
                long read = readsLate ? run.end() : begun;
                long committing = run.begin();
                run.transacted(this, reading, read, result, committing, commits(transaction));
            }
        };
    }

    private Transaction<Integer, Integer> numbered(Run run, Transaction<Object, Integer> real) {
        return new NumberedTransaction(real, run.keys, throughView);
    }

    @Override
    public String toString() {
        return isolation.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + name;
    }
}
