package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.tools.ToolProvider;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.formats.internal.history.HistoryFile;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.format.Interpretation;
import org.cmvbt.jepsen.internal.format.JepsenFile;
import org.cmvbt.jepsen.internal.format.JepsenSyntax;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.kit.internal.concurrent.ConcurrentStoreTarget;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentCounterexample;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WrongStoresIT {
    private static final Fuzzer.Progress QUIET = new Fuzzer.Progress() {};

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void theBugIsFoundShrunkAndPrintedAsATestThatFails(WrongStore wrong) throws Exception {
        String source = WrongStore.class.getName() + "." + wrong + ".newStore()";
        Counterexample found = Fuzzer.run(List.of(new StoreTarget(wrong::newStore, source)), campaign(), QUIET)
                .counterexample()
                .orElseThrow();

        assertThat(found.steps()).as(found.story()).hasSizeLessThanOrEqualTo(wrong.mostSteps);
        assertThat(found.repeats().always()).isTrue();
        String right = wrong.newStore() instanceof Store
                ? "new org.cmvbt.kit.TreeStore()"
                : "new org.cmvbt.kit.TreeTransactions(org.cmvbt.Isolation.%s, null)"
                        .formatted(((TransactionalStore) wrong.newStore()).isolation());
        Path wrongTest = Files.writeString(folder.resolve("CounterexampleTest.java"), found.test());
        Path rightTest = Files.writeString(
                folder.resolve("Right.java"),
                found.test().replace(source, right).replace("CounterexampleTest", "Right"));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", wrongTest.toString(), rightTest.toString()))
                .as(found.test())
                .isZero();
        assertThatThrownBy(() -> run("CounterexampleTest"))
                .as(found.test())
                .cause()
                .isInstanceOfAny(AssertionError.class, ConflictException.class);
        run("Right");
    }

    private void run(String test) throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Constructor<?> constructor = loader.loadClass(test).getDeclaredConstructor();
            Method method = constructor.getDeclaringClass().getDeclaredMethod("counterexample");
            constructor.setAccessible(true);
            method.setAccessible(true);
            method.invoke(constructor.newInstance());
        }
    }

    @Test
    void aWriteThatIsLostOnlyInARaceIsFoundAndItsHistoryShowsItToo() throws Exception {
        ConcurrentCounterexample race = race(() -> new TreeStore() {
            private final AtomicInteger writers = new AtomicInteger();

            @Override
            public void put(byte[] key, byte[] value) {
                if (writers.incrementAndGet() == 1) {
                    LockSupport.parkNanos(1);
                    super.put(key, value);
                }
                writers.decrementAndGet();
            }
        });
        assertThat(race.shape().operations()).isLessThanOrEqualTo(race.first().operations());
        assertThat(race.repeats().tries()).isPositive();
        Evidence evidence = new Evidence(folder);
        assertThat(race.report("again", evidence)).contains("failed again in");
        Path kept = evidence.files().get(0).getParent();
        assertThat(kept.resolve("history.html"))
                .content()
                .contains("Violated: " + race.breach().rule());
        assertThat(judge(kept.resolve("history.jsonl"))).isInstanceOf(Judgement.Violated.class);
    }

    @Test
    void manyThreadsTellSnapshotIsolationFromSerializability() throws InterruptedException {
        assertThat(race(() -> yielding(Isolation.SNAPSHOT, Isolation.SERIALIZABLE))
                        .breach()
                        .rule())
                .isIn("write-skew", "phantom");
    }

    @Test
    void aCommitThatIsLostShowsEvenAtReadCommitted() throws InterruptedException {
        AtomicInteger commits = new AtomicInteger();
        ConcurrentCounterexample race =
                race(() -> new TreeTransactions(Isolation.READ_COMMITTED, Isolation.READ_COMMITTED) {
                    @Override
                    public StoreTransaction begin() {
                        return new Rows(map.begin(level)) {
                            @Override
                            public void commit() {
                                if (commits.incrementAndGet() % 50 != 0) {
                                    super.commit();
                                }
                            }
                        };
                    }
                });
        assertThat(race.breach().rule()).isEqualTo("linearizability");
    }

    @Test
    void anExceptionOnManyThreadsNamesItsCall() throws InterruptedException {
        ConcurrentCounterexample race = race(() -> new TreeStore() {
            @Override
            public void delete(byte[] key) {
                throw new IllegalStateException("torn");
            }
        });
        assertThat(race.breach().explanation()).contains("failed in delete(hex(", "torn");
        assertThat(race.shape().operations()).isLessThan(race.first().operations());
    }

    /** Lets transactions overlap on a single core too. */
    private static AnyStore yielding(Isolation level, Isolation promise) {
        return new TreeTransactions(level, promise) {
            @Override
            public StoreTransaction begin() {
                StoreTransaction transaction = super.begin();
                LockSupport.parkNanos(1);
                return transaction;
            }
        };
    }

    private static Judgement judge(Path history) throws IOException {
        try (TextLines text = HistoryFile.open(Files.newInputStream(history), null)) {
            return new JepsenFile(text, JepsenSyntax.of(text).orElseThrow(), new Interpretation(null, null))
                    .judge(Level.STRICT_SERIALIZABLE, Budget.of(Duration.ofMinutes(1)));
        }
    }

    private static ConcurrentCounterexample race(Callable<AnyStore> factory) throws InterruptedException {
        return ConcurrentFuzzer.run(new ConcurrentStoreTarget(factory, "store"), 4, campaign(), QUIET)
                .race()
                .orElseThrow();
    }

    private static Fuzzer.Campaign campaign() {
        return new Fuzzer.Campaign(
                Long.getLong("cmvbt.seed", 1), 1_000_000, Duration.ofMinutes(5), Duration.ofMinutes(1));
    }
}
