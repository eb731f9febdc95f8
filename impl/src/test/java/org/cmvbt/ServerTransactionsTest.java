package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Transactions as a server uses them: beside many threads and long readers, and with buffers that are reused. */
class ServerTransactionsTest {
    private final AtomicLong comparisons = new AtomicLong();
    private final TransactionalMap<Long, Long> map = ConcurrentMvbt.builder().buildTransactional((one, other) -> {
        comparisons.incrementAndGet();
        return one.compareTo(other);
    });

    private static <K, V> void commit(TransactionalMap<K, V> map, Consumer<Transaction<K, V>> work) {
        map.transact(Isolation.SERIALIZABLE, 1, transaction -> {
            work.accept(transaction);
            return null;
        });
    }

    private long comparisonsIn(Runnable work) {
        long before = comparisons.get();
        work.run();
        return comparisons.get() - before;
    }

    @Test
    void validationCostsLittleHoweverFarBehindATransactionIs() {
        Transaction<Long, Long> idle = map.begin(Isolation.SNAPSHOT);
        LongStream.range(0, 20_000).forEach(key -> commit(map, t -> t.delete(key)));
        Transaction<Long, Long> late = map.begin(Isolation.SERIALIZABLE);
        assertThat(late.scan(null, 20_000L)).isExhausted();
        late.put(-1L, 1L);
        LongStream.range(20_000, 40_000).forEach(key -> commit(map, t -> t.put(key, key)));

        assertThat(comparisonsIn(late::commit)).isLessThan(300);
        idle.put(123L, 0L);
        assertThatExceptionOfType(ConflictException.class).isThrownBy(idle::commit);
    }

    @ParameterizedTest
    @EnumSource(Isolation.class)
    void emptyingAQueueInOneTransactionCostsTheSameForEachRow(Isolation level) {
        commit(map, t -> LongStream.range(0, 9_000).forEach(key -> t.put(key, key)));
        try (Transaction<Long, Long> t = map.begin(level)) {
            NavigableMap<Long, Long> queue = t.asMap();
            long used = comparisonsIn(() -> LongStream.range(0, 3_000).forEach(key -> {
                assertThat(queue.pollFirstEntry().getKey()).isEqualTo(key);
                assertThat(queue.pollLastEntry().getKey()).isEqualTo(8_999 - key);
                queue.subMap(3_000L, 3_001 + key).clear();
            }));

            assertThat(queue).isEmpty();
            assertThat(used).isLessThan(9_000 * 250);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"READ_COMMITTED", "SERIALIZABLE"})
    void scansThatJumpOverDeletesMissNoRow(Isolation level) {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            NavigableMap<Long, Long> expected = new TreeMap<>();
            random.longs(40, 0, 60).forEach(key -> expected.put(key, key));
            TransactionalMap<Long, Long> rows =
                    ConcurrentMvbt.builder().capacity(5).buildTransactional();
            commit(rows, t -> expected.forEach(t::put));
            Set<Long> written = new HashSet<>();
            try (Transaction<Long, Long> t = rows.begin(level)) {
                Iterator<Long> held = t.asMap().keySet().iterator();
                List<Long> keysWhenHeld = List.copyOf(expected.keySet());
                for (long step = 0; step < 200; step++) {
                    long key = random.nextLong(60);
                    Long value = step;
                    UnaryOperator<NavigableMap<Long, Long>> part = random.nextBoolean()
                            ? all -> all.tailMap(key, true)
                            : all -> all.headMap(key, false).descendingMap();
                    switch (random.nextInt(6)) {
                        case 0 -> {
                            written.add(key);
                            assertThat(t.asMap().put(key, value)).isEqualTo(expected.put(key, value));
                        }
                        case 1 -> {
                            commit(rows, other -> other.put(key, value));
                            if (level == Isolation.READ_COMMITTED && !written.contains(key)) {
                                expected.put(key, value);
                            }
                        }
                        case 2 -> {
                            assertThat(held).toIterable().containsExactlyElementsOf(keysWhenHeld);
                            held = part.apply(t.asMap()).keySet().iterator();
                            keysWhenHeld = List.copyOf(part.apply(expected).keySet());
                        }
                        default -> {
                            Map.Entry<Long, Long> first = part.apply(expected).pollFirstEntry();
                            assertThat(part.apply(t.asMap()).pollFirstEntry()).isEqualTo(first);
                            written.add(first == null ? null : first.getKey());
                        }
                    }
                }
            }
        }
    }

    @Test
    void twoHundredThreadsWithKeysOfTheirOwnNeverConflictAndDoLittleMoreWorkThanOne() throws Exception {
        LongFunction<Callable<Object>> worker = id -> () -> {
            LongStream.range(0, 100)
                    .forEach(i -> commit(
                            map, t -> t.put(200 * i + id, Objects.requireNonNullElse(t.get(200 * i + id), 0L) + 1)));
            return null;
        };
        List<Callable<Object>> workers =
                LongStream.range(0, 200).mapToObj(worker).toList();
        for (Callable<Object> alone : workers) {
            alone.call();
        }
        long byOneThread = comparisons.getAndSet(0);

        ExecutorService threads = Executors.newFixedThreadPool(200);
        for (Future<Object> done : threads.invokeAll(workers)) {
            done.get();
        }
        threads.shutdown();

        assertThat(comparisons.get()).isLessThan(4 * byOneThread);
        assertThat(map.snapshot().asMap().values()).hasSize(20_000).containsOnly(2L);
    }

    private static <K> void assertSkewIsRefused(
            Comparator<K> order, Function<byte[], K> keyOf, BiConsumer<Transaction<K, Integer>, byte[]> read) {
        TransactionalMap<K, Integer> rows = ConcurrentMvbt.builder().buildTransactional(order);
        commit(rows, t -> List.of(0, 2, 6).forEach(key -> t.put(keyOf.apply(new byte[] {key.byteValue()}), 1)));
        for (byte key : new byte[] {2, 3}) {
            Transaction<K, Integer> reader = rows.begin(Isolation.SERIALIZABLE);
            byte[] buffer = {key};
            read.accept(reader, buffer);
            buffer[0] = 9;
            reader.put(keyOf.apply(new byte[] {8}), 1);
            commit(rows, t -> t.put(keyOf.apply(new byte[] {key}), 2));

            assertThatExceptionOfType(ConflictException.class).isThrownBy(reader::commit);
        }
    }

    private static <K> void assertBufferMayBeReused(Comparator<K> order, Function<byte[], K> keyOf) {
        assertSkewIsRefused(order, keyOf, (t, buffer) -> t.get(keyOf.apply(buffer)));
        assertSkewIsRefused(
                order, keyOf, (t, buffer) -> t.scan(keyOf.apply(buffer), null).next());
        assertSkewIsRefused(order, keyOf, (t, buffer) -> t.asMap().floorKey(keyOf.apply(buffer)));
    }

    @Test
    void bufferThatIsReusedForLookupsAndBoundsHidesNoConflict() {
        @SuppressWarnings("ArrayRecordComponent") // That is the point.
        record Wrapped(byte[] bytes) {}
        assertBufferMayBeReused(Arrays::compare, bytes -> bytes);
        assertBufferMayBeReused(Comparator.<ByteBuffer>naturalOrder(), ByteBuffer::wrap);
        assertBufferMayBeReused(Comparator.comparing(Wrapped::bytes, Arrays::compare), Wrapped::new);
    }

    /** Lets another thread commit to key 0, and returns once that has happened or is being held back. */
    private Thread interfere() {
        Thread small = new Thread(() ->
                map.transact(Isolation.READ_COMMITTED, t -> t.asMap().merge(0L, 1L, Long::sum)));
        small.start();
        while (small.isAlive() && small.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
        return small;
    }

    @Test
    void transactionThatEveryCommitBeatsGetsThroughAtItsFifthAttempt() throws InterruptedException {
        List<Thread> rivals = new ArrayList<>();

        map.transact(Isolation.SERIALIZABLE, 10, t -> {
            t.put(1L, Objects.requireNonNullElse(t.get(0L), 0L));
            return rivals.add(interfere());
        });

        assertThat(rivals).hasSize(5);
        rivals.get(4).join();
        assertThat(map.snapshot().asMap()).hasToString("{0=5, 1=4}");
    }

    @Test
    void attemptThatWaitsForTheCommitItHoldsBackDoesNotHang() {
        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(() -> map.transact(Isolation.SNAPSHOT, 5, t -> {
                    t.put(0L, 0L);
                    return CompletableFuture.runAsync(() -> commit(map, other -> other.put(0L, 1L)))
                            .join();
                }));
    }

    @Test
    void interruptEndsTransactAtItsNextConflict() {
        AtomicLong attempts = new AtomicLong();

        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> map.transact(Isolation.SNAPSHOT, t -> {
                    t.put(0L, -1L);
                    commit(map, other -> other.put(0L, attempts.incrementAndGet()));
                    Thread.currentThread().interrupt();
                    return null;
                }));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(map.snapshot().get(0L)).isOne();
    }

    @ParameterizedTest
    @CsvSource({"5, true", "10, true", "11, false", "30, false"})
    void takingTheHeadOfAQueueConflictsOnlyUpToThatRow(long written, boolean conflicts) {
        commit(map, t -> List.of(10L, 20L).forEach(key -> t.put(key, key)));
        Transaction<Long, Long> consumer = map.begin(Isolation.SERIALIZABLE);
        consumer.put(-1L, consumer.scan(0L, null).next().getKey());

        commit(map, t -> t.put(written, 0L));

        assertThat(catchThrowableOfType(ConflictException.class, consumer::commit) != null)
                .isEqualTo(conflicts);
    }

    @Test
    void scanBeforeEachInsertCopiesNoWrites() {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        long compared = comparisonsIn(() -> commit(
                map,
                t -> new Random(1).longs(20_000).forEach(key -> {
                    assertThat(t.scan(key, null).hasNext() || t.get(key) == null)
                            .isTrue();
                    t.put(key, key);
                })));

        assertThat(compared).isLessThan(20_000 * 200);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000 * 10_000L);
    }

    @ParameterizedTest
    @EnumSource
    void idleTransactionKeepsNotesOnlyIfItValidatesAndOnlyUntilItCloses(Isolation level) {
        Transaction<Long, Long> idle = map.begin(level);
        Iterator<Map.Entry<Long, Long>> rows = idle.scan(null, null);
        List<WeakReference<Long>> keys = new ArrayList<>();
        for (long i = 1000; i < 6000; i++) {
            Long key = i;
            keys.add(new WeakReference<>(key));
            commit(map, t -> {
                t.put(key, 0L);
                t.delete(key - 1);
            });
        }
        Transaction<Long, Long> younger = map.begin(Isolation.SNAPSHOT);
        commit(map, t -> t.put(0L, 0L));
        LongSupplier kept = () -> {
            System.gc();
            return keys.stream().filter(key -> !key.refersTo(null)).count();
        };

        assertThat(kept.getAsLong() < 500).isEqualTo(level == Isolation.READ_COMMITTED);
        assertThat(rows).isExhausted();
        idle.close();
        assertThat(kept.getAsLong()).isLessThan(500);
        younger.close();
    }

    @Test
    void mapHasASnapshotOfItsNewestCommitAndCanBeCompacted() {
        TransactionalMap<Integer, Object> files = ConcurrentMvbt.builder().buildTransactional();
        commit(files, t -> t.put(1, new Object()));
        WeakReference<Object> value;
        try (Snapshot<Integer, Object> before = files.snapshot()) {
            commit(files, t -> t.delete(1));
            value = new WeakReference<>(before.get(1));
            assertThat(before.asMap()).containsOnlyKeys(1);
        }

        files.compact();
        System.gc();

        assertThat(value.get()).isNull();
        assertThat(files.stats().graveyardSize()).isZero();
    }
}
