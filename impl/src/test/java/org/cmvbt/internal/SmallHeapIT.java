package org.cmvbt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Invariants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tree in a JVM with a heap of 64 MB. */
class SmallHeapIT {
    @TempDir
    Path folder;

    @Test
    void hundredMillionWritesRunInA64MegabyteHeap() throws Exception {
        assertThat(runInSmallHeap(LongChurn.class)).isEqualTo("10000 keys");
    }

    @Test
    void treeGoesOnAfterTheHeapHasReallyRunOut() throws Exception {
        assertThat(runInSmallHeap(Exhaustion.class)).isEqualTo("no write lost or invented, broken invariants: []");
    }

    private String runInSmallHeap(Class<?> main) throws Exception {
        Path output = folder.resolve("output");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(
                List.of(System.getProperty("jvm.lean", "-XX:+UseSerialGC").split(" ")));
        command.addAll(List.of("-Xmx64m", "-cp", System.getProperty("java.class.path"), main.getName()));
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
            new SteadyWorkload(tree, 10_000, 60).write(100_000_000);
            System.out.println(tree.snapshot().asMap().size() + " keys");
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
