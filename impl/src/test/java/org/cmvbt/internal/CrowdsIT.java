package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Many real threads, and many snapshots. */
class CrowdsIT {
    private final ExecutorService pool = Executors.newCachedThreadPool();

    @AfterEach
    void stopThreads() {
        pool.shutdownNow();
    }

    private List<Future<Object>> start(int threads, IntConsumer task) {
        CyclicBarrier together = new CyclicBarrier(threads);
        return IntStream.range(0, threads)
                .mapToObj(thread -> pool.submit((Callable<Object>) () -> {
                    together.await();
                    task.accept(thread);
                    return thread;
                }))
                .toList();
    }

    private static void join(List<Future<Object>> threads) throws Exception {
        for (Future<Object> thread : threads) {
            thread.get();
        }
    }

    @Test
    void racingFirstWritesAllLandAndEachKeyIsInsertedOnce() throws Exception {
        for (int round = 0; round < 2000; round++) {
            Tree<Long, Long> tree = Trees.empty(5, Retention.OPEN_SNAPSHOTS);
            AtomicInteger inserted = new AtomicInteger();
            join(start(4, thread -> {
                for (long key = 0; key < 12; key++) {
                    inserted.addAndGet(
                            tree.insert((key + 3L * thread) % 12, key).applied() ? 1 : 0);
                }
            }));

            assertThat(inserted).hasValue(12);
            assertThat(tree.snapshot().asMap()).hasSize(12);
            Trees.assertSound(tree);
        }
    }

    @Test
    void tenThousandThreadsLeaveNothingBehind() throws Exception {
        Tree<Long, Long> tree = Trees.empty(5, Retention.OPEN_SNAPSHOTS);
        long seats = seats(tree);
        for (long i = 0; i < 10_000; i++) {
            long value = i;
            Thread thread = new Thread(() -> {
                tree.put(1L, value);
                tree.snapshot().close();
            });
            thread.start();
            thread.join();
        }

        Trees.assertHolds(tree, Map.of(1L, 9999L));
        assertThat(seats(tree)).isEqualTo(seats);
        assertThat(tree.stats().graveyardSize()).isLessThan(10);
        assertThat(tree.picture().seats()).isEmpty();
        assertThat(tree.picture().openSnapshots()).isEmpty();
    }

    private static int seats(Tree<?, ?> tree) {
        return tree.seats.all().size();
    }

    @Test
    void readersFinishWhileFiveHundredWritersAreInsideTheTree() throws Exception {
        CountDownLatch allInside = new CountDownLatch(500);
        CountDownLatch goOn = new CountDownLatch(1);
        Thread reader = Thread.currentThread();
        Tree<Long, Long> tree = Trees.empty(5, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> {
            if (step == Step.PIN && Thread.currentThread() != reader) {
                allInside.countDown();
                Uninterruptibles.awaitUninterruptibly(goOn);
            }
        });
        Trees.fill(tree, 20);
        List<Future<Object>> writers = start(500, thread -> {
            for (long i = 0; i < 200; i++) {
                Long seen = tree.get(i % 20);
                while (!tree.replace(i % 20, seen, seen + 1).applied()) {
                    seen = tree.get(i % 20);
                }
            }
        });

        allInside.await();
        try (Snapshot<Long, Long> snapshot = tree.freshSnapshot()) {
            assertThat(Trees.rows(snapshot)).hasSize(20);
            assertThat(tree.get(7L)).isEqualTo(7L);
        } finally {
            goOn.countDown();
        }
        join(writers);

        tree.snapshot().forEach((key, value) -> assertThat(value).isEqualTo(key + 500 * 10));
        assertThat(seats(tree)).isLessThanOrEqualTo(1024);
        Trees.assertSound(tree);
    }

    @Test
    void hundredThousandOpenSnapshotsEachKeepTheirVersionAndCostNoSeat() {
        AtomicLong steps = new AtomicLong();
        Tree<Long, Long> tree =
                Trees.empty(5, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> steps.incrementAndGet());
        List<Map.Entry<Snapshot<Long, Long>, Long>> open = new ArrayList<>();
        for (long i = 0; i < 100_000; i++) {
            tree.put(1L, i);
            steps.set(0);
            open.add(Map.entry(tree.snapshot(), i));
            assertThat(steps.get()).isEqualTo(7 + seats(tree));
        }

        Collections.shuffle(open, new Random(1));
        for (Map.Entry<Snapshot<Long, Long>, Long> held : open) {
            assertThat(held.getKey().get(1L)).isEqualTo(held.getValue());
            held.getKey().close();
            tree.put(1L, -1L);
        }
        Trees.hammer(tree, 1, 50_000);

        assertThat(tree.picture().openSnapshots()).isEmpty();
        assertThat(tree.picture().graveyard()).hasSizeLessThan(30);
    }

    @Test
    void snapshotClosedUnderItsReaderNeverShowsAWrongRow() throws Exception {
        Tree<Long, Long> tree = Trees.empty(5, Retention.OPEN_SNAPSHOTS);
        for (long round = 0; round < 1500; round++) {
            long expected = round;
            IntStream.range(0, 40).forEach(key -> tree.put((long) key, expected));
            Snapshot<Long, Long> snapshot = tree.snapshot();
            join(start(2, thread -> {
                if (thread == 0) {
                    readUntilClosed(snapshot, expected);
                } else {
                    snapshot.close();
                    IntStream.range(0, 200).forEach(key -> tree.put(key % 40L, -1L));
                }
            }));
        }
        assertThat(tree.stats().oldestOpenSnapshot()).isEmpty();
        assertThat(tree.stats().nodesReused()).isPositive();
    }

    private static void readUntilClosed(Snapshot<Long, Long> snapshot, long expected) {
        try {
            while (true) {
                AtomicLong next = new AtomicLong();
                snapshot.forEach((key, value) ->
                        assertThat(Map.entry(key, value)).isEqualTo(Map.entry(next.getAndIncrement(), expected)));
                assertThat(next).hasValue(40);
            }
        } catch (IllegalStateException closed) {
            assertThat(closed).hasMessageContaining("closed");
        }
    }
}
