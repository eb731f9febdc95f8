package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Snapshot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots beside real threads, with no setting changed but the capacity. */
class FreshSnapshotsIT {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicBoolean over = new AtomicBoolean();

    @AfterEach
    void stop() {
        over.set(true);
        threads.shutdown();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 125})
    void snapshotHasTheCallersLastWriteBesideManyWriters(int capacity) throws Exception {
        ConcurrentMvbt<Long, Long> map =
                ConcurrentMvbt.builder().capacity(capacity).build();
        List<Callable<Long>> writers = LongStream.range(0, 32)
                .<Callable<Long>>mapToObj(writer -> () -> LongStream.range(0, 10_000)
                        .filter(i -> {
                            long key = 1000 * writer + i % 1000;
                            map.put(key, i);
                            try (Snapshot<Long, Long> snapshot = map.snapshot()) {
                                return !Objects.equals(snapshot.get(key), i);
                            }
                        })
                        .count())
                .toList();

        for (Future<Long> misses : threads.invokeAll(writers)) {
            assertThat(misses.get()).isZero();
        }
    }

    /** The largest nodes take the longest to copy. Each overtaking costs a version, so few versions mean few setbacks. */
    @ParameterizedTest
    @ValueSource(ints = {5, 1024})
    @Timeout(120)
    void writerGetsThroughBesideReadersThatNeverPause(int capacity) {
        ConcurrentMvbt<String, Long> map =
                ConcurrentMvbt.builder().capacity(capacity).build();
        for (int i = 0; i < 4; i++) {
            threads.execute(() -> {
                while (!over.get()) {
                    map.snapshot().close();
                }
            });
        }

        long version = 0;
        for (long i = 0; i < 100_000; i++) {
            version = map.put("key " + i % 5000, i).version();
        }

        assertThat(version).isLessThan(400_000);
    }
}
