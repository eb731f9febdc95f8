package org.cmvbt.model.internal.fuzz;

import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.PATH;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FuzzerTest {
    /** As grudging as the guarantees allow: it skips versions, denies those, and keeps only what is open. */
    private static final class Grudging extends Variant {
        private final Set<Long> issued = new HashSet<>(Set.of(0L));
        private final List<Long> open = new ArrayList<>();

        @Override
        WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
            right.nextVersion(right.version() + 1 + (key & 1) * (1L << 33));
            WriteResult<Long> result = write.get();
            issued.add(result.version());
            return result;
        }

        @Override
        public Snapshot<Long, Long> snapshotAt(long version) {
            if (!issued.contains(version)) {
                throw new IllegalArgumentException();
            } else if (!open.contains(version)) {
                throw new VersionReclaimedException(version);
            }
            return super.snapshotAt(version);
        }

        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            Long version = snapshot.version();
            open.add(version);
            AtomicBoolean closed = new AtomicBoolean();
            return new Forwarding(snapshot) {
                @Override
                public void close() {
                    if (!closed.getAndSet(true)) {
                        open.remove(version);
                    }
                    super.close();
                }
            };
        }
    }

    @Test
    void gapsAndReclaimedVersionsRaiseNoAlarm() throws InterruptedException {
        Fuzzer.Report report = fuzz(subject(Grudging::new), 1, 100_000);
        assertThat(report.counterexample().map(Counterexample::story)).isEmpty();
        assertThat(report.operations()).isEqualTo(100_000);
    }

    @Test
    void aMapThatPromisesToKeepAllVersionsIsHeldToIt() throws InterruptedException {
        assertThat(fuzz(new MapTarget(Grudging::new, "map", true), 1, 100_000).counterexample())
                .hasValueSatisfying(found -> assertThat(found.steps()).hasSizeLessThan(3));
    }

    @Test
    void theSeedAndTheCountFindTheSameCounterexampleAgain() throws InterruptedException {
        MapTarget subject = Canary.COMPARES_VALUES_BY_IDENTITY.subject();
        Fuzzer.Report first = fuzz(subject, 7, 100_000);
        assertThat(first.counterexample()).isPresent();
        assertThat(fuzz(subject, 7, first.operations()).counterexample()).isEqualTo(first.counterexample());
        assertThat(fuzz(subject, 7, first.operations() - 1).counterexample()).isEmpty();
    }

    @Test
    void neighbouringSeedsWriteDifferentKeys() throws InterruptedException {
        assertThat(keysWritten(1)).isEqualTo(keysWritten(1)).isNotEqualTo(keysWritten(2));
    }

    @Test
    void theStoryHasTheStepsWithExpectedAndActual() throws InterruptedException {
        assertThat(fuzz(Canary.SNAPSHOT_LAGS.subject(), 1, 100_000)
                        .counterexample()
                        .orElseThrow()
                        .story())
                .isEqualToIgnoringWhitespace("""
                        a wrong answer in 2 steps on org.cmvbt.model.internal.fuzz.Canary.SNAPSHOT_LAGS.newMap()
                          1. long v1 = map.put(1L, 1L).version()   version 1
                          2. var s1 = map.snapshot()               <-- here
                        expected: a snapshot at version 1 or later
                        actual:   a snapshot at version 0
                        """);
    }

    @Test
    void eachCloseableMapIsClosed() throws InterruptedException {
        AtomicInteger closed = new AtomicInteger();
        class Closing extends Variant implements AutoCloseable {
            @Override
            public void close() {
                closed.incrementAndGet();
            }
        }
        assertThat(fuzz(subject(Closing::new), 1, 5_000).maps()).isEqualTo(closed.get());
    }

    @Test
    void aFactoryThatThrowsGivesNoVerdict() {
        MapTarget subject = subject(() -> {
            throw new IllegalStateException("no disk");
        });
        assertThatThrownBy(() -> fuzz(subject, 1, 1))
                .isInstanceOf(UnusableMapException.class)
                .hasMessageContaining("no disk");
    }

    @Test
    void aFailureThatDoesNotRepeatSaysSoWithinAScreen(@TempDir Path folder) throws InterruptedException {
        AtomicInteger writes = new AtomicInteger();
        MapTarget subject = subject(() -> new Variant() {
            private int own;

            @Override
            WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
                if (++own == 3_000 && writes.getAndIncrement() == 0) {
                    throw new IllegalStateException("once");
                }
                return write.get();
            }
        });
        Counterexample found = fuzz(subject, 1, 1_000_000).counterexample().orElseThrow();
        Evidence evidence = new Evidence(folder);
        String report = found.report("again", "", evidence);

        assertThat(report).contains("It did not repeat", "earlier steps", "There is no test");
        assertThat(report.lines()).hasSizeLessThan(45);
        assertThat(evidence.files()).singleElement(as(PATH)).hasContent(found.story());
    }

    @Test
    void aFailureThatComesAtAnotherStepEachTimeIsSaidNotToRepeatAlways() throws InterruptedException {
        AtomicInteger writes = new AtomicInteger();
        MapTarget subject = subject(() -> new Variant() {
            @Override
            WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
                if (writes.incrementAndGet() % 50 == 0) {
                    throw new IllegalStateException("now and then");
                }
                return write.get();
            }
        });
        Counterexample found = fuzz(subject, 1, 100_000).counterexample().orElseThrow();

        assertThat(found.repeats().tries()).isPositive();
        assertThat(found.repeats().always()).as(found.story()).isFalse();
    }

    @Test
    void oneSlowCallIsNoHang() throws InterruptedException {
        AtomicInteger maps = new AtomicInteger();
        Semaphore replayed = new Semaphore(0);
        MapTarget subject = subject(() -> new Variant() {
            private boolean slow = maps.getAndIncrement() == 0;

            @Override
            WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
                if (slow) {
                    slow = false;
                    replayed.acquireUninterruptibly();
                }
                replayed.release();
                return write.get();
            }
        });
        List<String> notes = new ArrayList<>();
        Fuzzer.Campaign campaign = new Fuzzer.Campaign(1, 1_000, Duration.ofDays(1), Duration.ofSeconds(1));
        Fuzzer.Report report = Fuzzer.run(List.of(subject), campaign, new Fuzzer.Progress() {
            @Override
            public void note(String news) {
                notes.add(news);
            }
        });

        assertThat(report.counterexample()).isEmpty();
        assertThat(report.operations()).isEqualTo(1_000);
        assertThat(notes).anyMatch(note -> note.contains("no hang"));
    }

    @Test
    void stepsThatAreTooLongForAMethodAreNotPrintedAsATest() {
        assertThat(TestSource.of("org.cmvbt", "map.put(1L, 1L);\n".repeat(4_000), "", Duration.ofSeconds(1)))
                .startsWith("// There is no test")
                .hasLineCount(1);
    }

    private static List<Long> keysWritten(long seed) throws InterruptedException {
        List<Long> keys = new ArrayList<>();
        fuzz(
                subject(() -> new Variant() {
                    @Override
                    WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
                        keys.add(key);
                        return write.get();
                    }
                }),
                seed,
                1_000);
        return keys;
    }

    private static MapTarget subject(Callable<MultiversionMap<Long, Long>> factory) {
        return new MapTarget(factory, "map", false);
    }

    private static Fuzzer.Report fuzz(MapTarget subject, long seed, long operations) throws InterruptedException {
        return Fuzzer.run(
                List.of(subject),
                new Fuzzer.Campaign(seed, operations, Duration.ofDays(1), Duration.ofSeconds(60)),
                new Fuzzer.Progress() {});
    }
}
