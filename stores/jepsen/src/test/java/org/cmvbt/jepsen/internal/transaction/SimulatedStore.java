package org.cmvbt.jepsen.internal.transaction;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.format.JepsenWriter;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Append;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Delete;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Write;

/** A multiversion store that keeps one level and no more, with clients that take turns at random. */
public final class SimulatedStore {
    /** What the clients do. All of them read and scan. */
    public enum Workload {
        /** Appends, and a last transaction that reads every list. */
        LISTS,
        /** Writes, each after a read of its key, and no time-outs. */
        READ_THEN_WRITE,
        BLIND_WRITES,
        WRITES_AND_DELETES,
        LISTS_AND_DELETES;
    }

    private static final int CALLS_UNTIL_A_NEW_KEY = 16;

    private final Level level;
    private final Workload workload;
    private final int keys;
    private final Random random;
    private final Map<Long, TreeMap<Long, Object>> versions = new HashMap<>();
    private final List<ClientCall<RecordedTransaction>> calls = new ArrayList<>();
    /** The processes that have no open call, and when each last returned. */
    private final TreeMap<Integer, Long> idle = new TreeMap<>();

    private int processes;
    private long clock;
    private long lastValue;

    /** Uses so many keys at a time, and moves on to new ones so that lists stay short. */
    public SimulatedStore(Level level, Workload workload, int keys, Random random) {
        this.level = level;
        this.workload = workload;
        this.keys = keys;
        this.random = random;
    }

    /** Writes a large history of a right store: {@code WORKLOAD TRANSACTIONS FILE}. */
    public static void main(String[] args) throws IOException {
        SimulatedStore store =
                new SimulatedStore(Level.STRICT_SERIALIZABLE, Workload.valueOf(args[0]), 100, new Random(1));
        try (Writer out = Files.newBufferedWriter(Path.of(args[2]))) {
            JepsenWriter.write(store.history(Integer.parseInt(args[1]), 10, 0.01), out);
        }
    }

    public List<ClientCall<RecordedTransaction>> history(int size, int clients, double timeOuts) {
        List<Client> running = new ArrayList<>();
        for (int begun = 0; begun < size || !running.isEmpty(); ) {
            int turn = random.nextInt(clients);
            if (turn < running.size() && running.get(turn).proceed()) {
                running.remove(turn);
            } else if (turn >= running.size() && begun < size) {
                begun++;
                running.add(new Client(workload != Workload.READ_THEN_WRITE && random.nextDouble() < timeOuts));
            }
        }
        if (workload == Workload.LISTS) {
            List<Step> reads = versions.keySet().stream()
                    .<Step>map(key -> new Read(key, at(key, clock)))
                    .toList();
            calls.add(new ClientCall<>(
                    size + 1, ++processes, clock + 1, clock + 2, Outcome.OK, new RecordedTransaction(reads)));
        }
        return calls;
    }

    private Object at(long key, long time) {
        Map.Entry<Long, Object> entry =
                versions.containsKey(key) ? versions.get(key).floorEntry(time) : null;
        return entry == null ? null : entry.getValue();
    }

    /** Returns what a key holds after the steps that write it. */
    static Object after(List<Step> steps, Object key, Object before) {
        Object value = before;
        for (Step step : steps) {
            if (step instanceof Write write && write.key().equals(key)) {
                value = write.value();
            } else if (step instanceof Delete delete && delete.key().equals(key)) {
                value = null;
            } else if (step instanceof Append append && append.key().equals(key)) {
                List<Object> list = new ArrayList<>(value == null ? List.of() : (List<?>) value);
                list.add(append.value());
                value = list;
            }
        }
        return value;
    }

    private final class Client {
        private final boolean timesOut;
        private final long start = ++clock;
        private final Map.Entry<Integer, Long> process =
                idle.isEmpty() ? Map.entry(++processes, 0L) : idle.pollFirstEntry();
        private final long snapshot = Math.max(
                level.keepsSessions() ? process.getValue() : 0,
                level.keepsRealTime() || random.nextBoolean() ? start : start - random.nextInt(15));
        private final List<Step> steps = new ArrayList<>();
        private final Set<Long> read = new HashSet<>();
        private final Set<Long> written = new HashSet<>();
        private int turnsLeft = 4 + random.nextInt(4);
        private boolean committed;

        Client(boolean timesOut) {
            this.timesOut = timesOut;
        }

        /** Takes a step, commits or returns, and tells whether it returned. */
        boolean proceed() {
            clock++;
            if (--turnsLeft > 1) {
                step(calls.size() / CALLS_UNTIL_A_NEW_KEY + (long) random.nextInt(keys));
            } else if (turnsLeft == 1) {
                commit();
            } else {
                Outcome outcome = timesOut ? Outcome.UNKNOWN : committed ? Outcome.OK : Outcome.FAILED;
                calls.add(new ClientCall<>(
                        calls.size() + 1,
                        process.getKey(),
                        start,
                        timesOut ? start : clock,
                        outcome,
                        new RecordedTransaction(steps)));
                if (!timesOut) {
                    idle.put(process.getKey(), clock);
                }
            }
            return turnsLeft == 0;
        }

        private void step(long key) {
            int choice = random.nextInt(10);
            if (choice == 0) {
                List<Read> rows = LongStream.range(key, key + 3)
                        .mapToObj(this::read)
                        .filter(row -> row.found() != null)
                        .toList();
                steps.add(new Scan(key, key + 3, rows));
                return;
            }
            if (choice < 5 || workload == Workload.READ_THEN_WRITE) {
                steps.add(read(key));
            }
            if (choice >= 5) {
                written.add(key);
                long value = ++lastValue;
                steps.add(
                        switch (workload) {
                            case LISTS -> new Append(key, value);
                            case READ_THEN_WRITE, BLIND_WRITES -> new Write(key, value);
                            case WRITES_AND_DELETES -> choice < 7 ? new Delete(key) : new Write(key, value);
                            case LISTS_AND_DELETES -> choice < 6 ? new Delete(key) : new Append(key, value);
                        });
            }
        }

        private Read read(long key) {
            read.add(key);
            return new Read(key, after(steps, key, at(key, level.readsOneState() ? snapshot : clock)));
        }

        private void commit() {
            if (level.takesSnapshots()) {
                // As in SQL, a delete that finds nothing conflicts with nothing.
                written.removeIf(key -> at(key, snapshot) == null && after(steps, key, null) == null);
            }
            Set<Long> guarded = new HashSet<>(level.readsOneState() ? written : Set.of());
            guarded.addAll(level.isSerial() && !written.isEmpty() ? read : Set.of());
            committed = random.nextInt(20) > 0
                    && guarded.stream()
                            .noneMatch(key -> versions.containsKey(key)
                                    && versions.get(key).lastKey() > snapshot);
            for (long key : committed ? written : Set.<Long>of()) {
                Object value = after(steps, key, at(key, clock));
                versions.computeIfAbsent(key, unused -> new TreeMap<>()).put(clock, value);
            }
        }
    }
}
