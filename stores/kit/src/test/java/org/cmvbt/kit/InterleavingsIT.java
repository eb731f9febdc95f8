package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.cmvbt.Isolation;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.interleaved.InterleavingTarget;
import org.cmvbt.kit.internal.interleaved.IsolationProbe;
import org.cmvbt.kit.internal.interleaved.ShortScripts;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.kit.internal.sequential.StoreStep.Open;
import org.cmvbt.kit.internal.sequential.StoreStep.Write;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.model.internal.fuzz.FuzzTrial;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short scripts and the probe of anomalies, on stores whose levels are known. */
class InterleavingsIT {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    /** The tree behind one lock, for which every second transaction waits. */
    private static final class OneAtATime extends TreeTransactions {
        private final Semaphore turn = new Semaphore(1);

        OneAtATime() {
            super(Isolation.READ_COMMITTED, Isolation.SERIALIZABLE);
        }

        @Override
        public StoreTransaction begin() {
            turn.acquireUninterruptibly();
            return new Rows(map.begin(level)) {
                @Override
                public void close() {
                    super.close();
                    turn.release();
                }
            };
        }
    }

    /** Its writes wait for each other's locks, and are then made whatever the other has done. */
    private static class RowLocks extends TreeTransactions {
        private final Map<String, Semaphore> locks = new ConcurrentHashMap<>();

        RowLocks(Isolation promise) {
            super(Isolation.READ_COMMITTED, promise);
        }

        void lock(Semaphore lock) {
            lock.acquireUninterruptibly();
        }

        @Override
        public boolean transactionsInterleave() {
            return false;
        }

        @Override
        public StoreTransaction begin() {
            Set<Semaphore> held = new HashSet<>();
            return new Rows(map.begin(level)) {
                @Override
                public void put(byte[] key, byte[] value) {
                    Semaphore lock = locks.computeIfAbsent(Arrays.toString(key), unused -> new Semaphore(1));
                    if (!held.contains(lock)) {
                        lock(lock);
                        held.add(lock);
                    }
                    super.put(key, value);
                }

                @Override
                public void close() {
                    super.close();
                    held.forEach(Semaphore::release);
                }
            };
        }
    }

    @ParameterizedTest
    @CsvSource({"READ_COMMITTED, 8", "SNAPSHOT, 3", "SERIALIZABLE, 0"})
    void theProbeTellsEachLevelOfTheTreeWhateverItClaims(Isolation level, int anomalies) throws InterruptedException {
        IsolationProbe.Kept kept = IsolationProbe.of(new TreeTransactions(level, Isolation.SERIALIZABLE), TIMEOUT);
        assertThat(kept.keeps()).isEqualTo(level);
        assertThat(kept.anomalies()).hasSize(anomalies);
    }

    @Test
    void aStoreThatLosesEveryWriteShowsNoKnownAnomalyButKeepsNothing() throws InterruptedException {
        IsolationProbe.Kept kept = IsolationProbe.of(
                new TreeTransactions(Isolation.SERIALIZABLE, Isolation.SERIALIZABLE) {
                    @Override
                    public StoreTransaction begin() {
                        return new Rows(map.begin(level)) {
                            @Override
                            public void commit() {}
                        };
                    }
                },
                TIMEOUT);
        assertThat(kept.keeps()).isNull();
        assertThat(kept.anomalies()).isNotEmpty();
    }

    @Test
    void aStoreWithoutTransactionsIsProbedByItsSnapshots() throws InterruptedException {
        assertThat(IsolationProbe.of(new TreeStore(), TIMEOUT).keeps()).isEqualTo(Isolation.SERIALIZABLE);
        assertThat(IsolationProbe.of(WrongStore.GET_SHOWS_LATER_WRITES.newStore(), TIMEOUT)
                        .anomalies())
                .containsKey("non-repeatable-read");
    }

    @Test
    void stepsThatWaitAreNoFinding() throws InterruptedException {
        Fuzzer.Report report = interleave(OneAtATime::new, 600);
        assertThat(report.counterexample().map(Counterexample::story)).isEmpty();
        assertThat(report.events().of(Event.INTERLEAVING)).isGreaterThan(40);
    }

    @Test
    void aStoreThatOneThreadCannotInterleaveIsStillCaught() throws InterruptedException {
        Counterexample found = interleave(() -> new RowLocks(Isolation.SNAPSHOT), Long.MAX_VALUE)
                .counterexample()
                .orElseThrow();
        assertThat(found.saved().mode()).isEqualTo(SavedFailure.Mode.INTERLEAVED);
        assertThat(found.steps()).as(found.story()).hasSizeLessThanOrEqualTo(10);
    }

    @Test
    void aDeadlockThatLastsIsUndecidedAndNoHang() throws InterruptedException {
        Bytes a = Bytes.of((byte) 1);
        Bytes b = Bytes.of((byte) 2);
        List<StoreStep> steps = List.of(
                new Open(1, true),
                new Open(2, true),
                new Write(1, a, a),
                new Write(2, b, a),
                new Write(1, b, b),
                new Write(2, a, b),
                StoreStep.Chore.SETTLE);
        InterleavingTarget target = new InterleavingTarget(
                new StoreTarget(() -> new RowLocks(Isolation.READ_COMMITTED), "store"),
                Duration.ofMillis(400),
                Duration.ofMillis(250));
        Fuzzer.Report report = Fuzzer.run(
                List.of(new FuzzTrial<>(target, steps, null)).iterator(), campaign(100), new Fuzzer.Progress() {});
        assertThat(report.counterexample()).isEmpty();
        assertThat(report.events().of(Event.UNDECIDED)).isOne();
        assertThat(report.events().of(Event.INTERLEAVING)).isZero();
    }

    @Test
    void anExceptionThatMayBeAConflictIsNoVerdictAndAnyOtherAFinding() throws InterruptedException {
        assertThatThrownBy(() -> interleave(() -> refusing("lock wait timeout"), Long.MAX_VALUE))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContainingAll("lock wait timeout", "isConflict");
        assertThat(interleave(() -> refusing("a block is corrupt"), Long.MAX_VALUE)
                        .counterexample()
                        .orElseThrow()
                        .finding())
                .isEqualTo(Counterexample.Finding.EXCEPTION);
    }

    private static AnyStore refusing(String message) {
        return new RowLocks(Isolation.READ_COMMITTED) {
            @Override
            void lock(Semaphore lock) {
                if (!lock.tryAcquire()) {
                    throw new IllegalStateException(message);
                }
            }
        };
    }

    private static Fuzzer.Report interleave(Callable<AnyStore> factory, long operations) throws InterruptedException {
        InterleavingTarget target = new InterleavingTarget(new StoreTarget(factory, "store"), TIMEOUT);
        return Fuzzer.run(ShortScripts.trials(target, 1), campaign(operations), new Fuzzer.Progress() {});
    }

    private static Fuzzer.Campaign campaign(long operations) {
        return new Fuzzer.Campaign(1, operations, Duration.ofMinutes(5), TIMEOUT);
    }
}
