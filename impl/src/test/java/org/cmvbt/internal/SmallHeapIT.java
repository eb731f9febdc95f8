package org.cmvbt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Isolation;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.nodes.Capacity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tree in a JVM of its own, with a small heap. */
class SmallHeapIT {
    @TempDir
    Path folder;

    /** The longer search "tests" of {@code ./test.sh --deep} makes 100 million. */
    @Test
    void tensOfMillionsOfWritesRunInA64MegabyteHeap() throws Exception {
        assertThat(runInSmallHeap(LongChurn.class, "-Dwrites=" + Integer.getInteger("cmvbt.writes", 20_000_000)))
                .isEqualTo("10000 keys");
    }

    @Test
    void treeGoesOnAfterTheHeapHasReallyRunOut() throws Exception {
        assertThat(runInSmallHeap(Exhaustion.class)).isEqualTo("no write lost or invented, broken invariants: []");
    }

    @ParameterizedTest
    @CsvSource({"open, 0 leaked", "forgotten, 1 leaked"})
    void twentyMillionWritesBehindASnapshotRunIn48Megabytes(String snapshot, String leaks) throws Exception {
        assertThat(runInSmallHeap(BehindASnapshot.class, "-Xmx48m", "-Dsnapshot=" + snapshot))
                .isEqualTo(leaks);
    }

    @Test
    void snapshotsThatAreNeverClosedDoNotPileUpEvenWithoutWrites() throws Exception {
        assertThat(runInSmallHeap(NeverClosing.class, "-Xmx48m")).isEqualTo("most were released");
    }

    @Test
    void longAndForgottenTransactionsRunIn48Megabytes() throws Exception {
        assertThat(runInSmallHeap(LongTransactions.class, "-Xmx48m")).isEqualTo("the long one read -1");
    }

    /** In a new JVM the first calls also load and link classes, and compiled frames are smaller than interpreted ones. */
    @ParameterizedTest
    @ValueSource(strings = {"-Xint", "-XX:+TieredCompilation"})
    void treeGoesOnAfterTheStackHasReallyOverflowed(String compiler) throws Exception {
        assertThat(runInSmallHeap(Overflows.class, compiler, "-XX:-StackTraceInThrowable"))
                .isEqualTo("the tree went on");
    }

    private String runInSmallHeap(Class<?> main, String... options) throws Exception {
        Path output = folder.resolve("output");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(
                List.of(System.getProperty("jvm.lean", "-XX:+UseSerialGC").split(" ")));
        command.add("-Xmx64m");
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(4, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        // The JVM's own warnings come first, such as that this system has no huge pages.
        return Files.readAllLines(output, UTF_8).stream().reduce("", (earlier, last) -> last);
    }

    static final class LongChurn {
        public static void main(String[] args) {
            ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder().build();
            new SteadyWorkload(tree, 10_000, 60).write(Integer.getInteger("writes"));
            System.out.println(tree.snapshot().asMap().size() + " keys");
        }
    }

    static final class BehindASnapshot {
        public static void main(String[] args) {
            Tree<Long, Long> tree = Trees.empty(Capacity.DEFAULT, Retention.OPEN_SNAPSHOTS_ONLY);
            SteadyWorkload workload = new SteadyWorkload(tree, 10_000, 60);
            Snapshot<Long, Long> snapshot = tree.snapshot();
            List<?> rows = Trees.rows(snapshot);
            if (System.getProperty("snapshot").equals("forgotten")) {
                snapshot = null;
            }
            workload.write(20_000_000);
            System.gc();
            boolean right = snapshot == null || Trees.rows(snapshot).equals(rows);
            System.out.println(right ? tree.stats().leakedSnapshots() + " leaked" : "wrong rows");
        }
    }

    static final class LongTransactions {
        public static void main(String[] args) {
            TransactionalMap<Long, Long> map = ConcurrentMvbt.builder().buildTransactional();
            commit(map, 0, -1);
            Long read;
            try (Transaction<Long, Long> snapshot = map.begin(Isolation.SERIALIZABLE);
                    Transaction<Long, Long> following = map.begin(Isolation.READ_COMMITTED)) {
                for (long i = 0; i < 1_000_000; i++) {
                    commit(map, i % 10_000, i);
                    if (i % 10 == 0) {
                        following.scan(null, null).next();
                    }
                }
                read = snapshot.get(0L);
            }
            // Each of these keys is new, so the notes on them must go once the forgotten transaction has.
            map.begin(Isolation.SNAPSHOT);
            for (long i = 0; i < 1_000_000; i++) {
                commit(map, 10_000 + i, i);
            }
            System.out.println("the long one read " + read);
        }

        /** Sets a key, and deletes the one that is ten thousand below. */
        private static void commit(TransactionalMap<Long, Long> map, long key, long value) {
            try (Transaction<Long, Long> transaction = map.begin(Isolation.SNAPSHOT)) {
                transaction.put(key, value);
                transaction.delete(key - 10_000);
                transaction.commit();
            }
        }
    }

    static final class NeverClosing {
        public static void main(String[] args) {
            Tree<Long, Long> tree = Trees.fill(Trees.empty(5, Retention.OPEN_SNAPSHOTS_ONLY), 100);
            for (int i = 0; i < 1_000_000; i++) {
                tree.snapshot();
            }
            System.out.println(tree.stats().leakedSnapshots() > 500_000 ? "most were released" : "they stayed");
        }
    }

    /** Writes until the heap is full, gives a little back, and so on. */
    static final class Exhaustion {
        public static void main(String[] args) {
            Tree<Long, Long> tree = Trees.fill(Trees.empty(5, Retention.OPEN_SNAPSHOTS), 1000);
            List<byte[]> ballast = new ArrayList<>(20_000);
            long next = 1000;
            try {
                while (true) {
                    ballast.add(new byte[4001]);
                }
            } catch (OutOfMemoryError full) {
                ballast.remove(ballast.size() - 1);
            }
            for (int round = 0; round < 40; round++) {
                try {
                    while (tree.insert(next, next).applied()) {
                        next++;
                    }
                } catch (OutOfMemoryError full) {
                    ballast.remove(ballast.size() - 1);
                }
            }
            ballast.clear();
            boolean exact = next > 1000
                    && tree.snapshot().asMap().size() == next
                    && tree.insert(next, next).applied();
            System.out.println((exact ? "no write lost or invented" : "wrong contents") + ", broken invariants: "
                    + Invariants.check(tree.picture()));
        }
    }
}
