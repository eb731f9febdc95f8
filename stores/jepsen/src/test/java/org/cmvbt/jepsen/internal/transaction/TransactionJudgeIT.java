package org.cmvbt.jepsen.internal.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.jepsen.internal.transaction.SimulatedStore.Workload;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransactionJudgeIT {
    private static final int HISTORIES = Integer.getInteger("histories", 4000);
    private static final Comparator<Object> KEY_ORDER = Comparator.comparing(key -> (Long) key);
    private static final Budget AMPLE = new Budget(Duration.ofHours(1), 1L << 30);

    /** What brute force said, and where the judge said otherwise. */
    private record Tally(int held, int violated, List<Object> falseAlarms, List<Object> missed) {}

    @ParameterizedTest
    @EnumSource
    void agreesWithBruteForce(Level level) {
        Tally tally = compare(List.of(Workload.values()), level, level, HISTORIES);
        assertThat(tally.falseAlarms()).isEmpty();
        assertThat(tally.missed()).isEmpty();
        assertThat(List.of(tally.held(), tally.violated())).allMatch(count -> count > HISTORIES / 5, "common");
    }

    @ParameterizedTest
    @EnumSource(names = {"SNAPSHOT", "SERIALIZABLE"})
    void theReplayAcceptsAnOrderOnlyIfBruteForceFindsOne(Level level) {
        Random random = new Random(1);
        int[] accepted = new int[2];
        for (int i = 0; i < HISTORIES; i++) {
            List<ClientCall<RecordedTransaction>> calls = new SimulatedStore(
                            Level.READ_COMMITTED, List.of(Workload.values()).get(i % 5), 2, random)
                    .history(3, 3, 0.1);
            List<Moment<RecordedTransaction>> order = new ArrayList<>();
            Collections.shuffle(calls, random);
            for (ClientCall<RecordedTransaction> call : calls) {
                if (call.isOk() || random.nextInt(4) == 0) {
                    order.add(new Moment<>(call, false));
                    if (level.takesSnapshots()) {
                        order.add(random.nextInt(order.size()), new Moment<>(call, true));
                    }
                }
            }
            if (WitnessReplay.confirms(order, calls, level, KEY_ORDER)) {
                assertThat(BruteForce.at(level).allows(calls)).as("%s", order).isTrue();
                accepted[1]++;
            } else if (!BruteForce.at(level).allows(calls)) {
                accepted[0]++;
            }
        }
        assertThat(IntStream.of(accepted)).allMatch(count -> count > HISTORIES / 20, "common");
    }

    @ParameterizedTest
    @EnumSource(names = {"STRONG_SESSION_SERIALIZABLE", "STRICT_SERIALIZABLE"})
    void theReplayRejectsAnOrderThatLeavesACallOutOrGoesAgainstTime(Level level) {
        List<ClientCall<RecordedTransaction>> calls = List.of(
                new ClientCall<>(1, 1, 0, 1, Outcome.OK, new RecordedTransaction(List.of())),
                new ClientCall<>(2, 1, 2, 3, Outcome.OK, new RecordedTransaction(List.of())));
        Moment<RecordedTransaction> first = new Moment<>(calls.get(0), false);
        Moment<RecordedTransaction> second = new Moment<>(calls.get(1), false);
        assertThat(Stream.of(
                                List.of(first, second),
                                List.of(second, first),
                                List.of(first),
                                List.of(first, second, second))
                        .map(order -> WitnessReplay.confirms(order, calls, level, KEY_ORDER)))
                .containsExactly(true, false, false, false);
    }

    @ParameterizedTest
    @CsvSource({
        "READ_UNCOMMITTED, READ_COMMITTED",
        "READ_COMMITTED, SNAPSHOT",
        "REPEATABLE_READ, SERIALIZABLE",
        "SNAPSHOT, STRONG_SESSION_SNAPSHOT_ISOLATION",
        "SERIALIZABLE, STRONG_SESSION_SERIALIZABLE",
        "SNAPSHOT, SERIALIZABLE",
        "SNAPSHOT, STRONG_SNAPSHOT",
        "SERIALIZABLE, STRICT_SERIALIZABLE",
        "STRONG_SNAPSHOT, STRICT_SERIALIZABLE"
    })
    void theComparisonCatchesAJudgeThatIsOneLevelOff(Level weaker, Level stronger) {
        assertThat(compare(List.of(Workload.LISTS), weaker, stronger, 1000).falseAlarms())
                .isNotEmpty();
        assertThat(compare(List.of(Workload.LISTS), stronger, weaker, 1000).missed())
                .isNotEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aLongHistoryHoldsAtTheLevelOfItsStoreAndNotAbove(Workload workload) {
        for (Level level : Level.values()) {
            List<ClientCall<RecordedTransaction>> calls =
                    new SimulatedStore(level, workload, 8, new Random(1)).history(3000, 10, 0.02);
            assertThat(judge(calls, level)).returns(Verdict.HOLDS, Judgement::verdict);
            assertThat(judge(calls, Level.STRICT_SERIALIZABLE).verdict() == Verdict.HOLDS)
                    .isEqualTo(level == Level.STRICT_SERIALIZABLE);
        }
    }

    /** Each of the readers precedes each of the writers twice over: in real time, and by missing its write. */
    @Test
    void theGraphGrowsLinearly() {
        int size = 2000;
        List<ClientCall<RecordedTransaction>> calls = IntStream.range(0, size)
                .mapToObj(i -> i < size / 2
                        ? new ClientCall<>(i, 0, 1, Outcome.OK, new RecordedTransaction(List.of(new Read(0L, null))))
                        : new ClientCall<>(
                                i,
                                2,
                                3,
                                Outcome.OK,
                                new RecordedTransaction(List.of(new RecordedTransaction.Write(0L, i)))))
                .toList();
        Versions versions = new Versions(calls, Level.STRICT_SERIALIZABLE, KEY_ORDER);
        ReadMatcher reads = new ReadMatcher(versions);
        assertThat(reads.match()).isEmpty();
        Graph graph = Dependencies.of(versions, reads);
        long edges = IntStream.range(0, graph.size())
                .flatMap(node -> IntStream.iterate(graph.firstEdge(node), edge -> edge != Graph.NONE, graph::nextEdge))
                .count();
        assertThat(edges).isBetween((long) size, 10L * size);
    }

    @Test
    void aSearchPastItsBudgetHasNoVerdict() {
        List<ClientCall<RecordedTransaction>> calls =
                new SimulatedStore(Level.SNAPSHOT, Workload.BLIND_WRITES, 8, new Random(1)).history(1000, 5, 0);
        assertThat(TransactionJudge.judge(calls, Level.SNAPSHOT, KEY_ORDER, new Budget(Duration.ZERO, 1L << 30)))
                .returns(Verdict.UNDECIDED, Judgement::verdict);
    }

    @Test
    void scansOverTooManyAbsentKeysGetNoVerdict() {
        List<ClientCall<RecordedTransaction>> calls = new SimulatedStore(
                        Level.SERIALIZABLE, Workload.WRITES_AND_DELETES, 8, new Random(1))
                .history(1000, 5, 0);
        assertThat(TransactionJudge.judge(calls, Level.SERIALIZABLE, KEY_ORDER, new Budget(Duration.ZERO, 1000)))
                .returns(Verdict.UNDECIDED, Judgement::verdict);
    }

    private static Judgement judge(List<ClientCall<RecordedTransaction>> calls, Level level) {
        return TransactionJudge.judge(calls, level, KEY_ORDER, AMPLE);
    }

    /** The histories come from stores of every level, and most are damaged too. */
    private static Tally compare(List<Workload> workloads, Level ofBruteForce, Level ofJudge, int histories) {
        Random random = new Random(1);
        List<Object> falseAlarms = new ArrayList<>();
        List<Object> missed = new ArrayList<>();
        int held = 0;
        for (int i = 0; i < histories; i++) {
            int size = 2 + random.nextInt(5);
            Level ofStore = List.of(Level.values()).get(random.nextInt(Level.values().length));
            List<ClientCall<RecordedTransaction>> calls = new SimulatedStore(
                            ofStore, workloads.get(i % workloads.size()), 1 + random.nextInt(BruteForce.KEYS), random)
                    .history(size, 1 + random.nextInt(4), 0.15);
            // Stopping at the first damage that matters keeps a subtle anomaly from hiding behind a crude one.
            boolean holds = BruteForce.at(ofBruteForce).allows(calls);
            for (int damage = random.nextInt(24) - 6; damage > 0 && holds; damage--) {
                int place = random.nextInt(size);
                calls.set(place, damaged(calls.get(place), calls, random));
                holds = BruteForce.at(ofBruteForce).allows(calls);
            }
            Collections.shuffle(calls, random);
            held += holds ? 1 : 0;
            Judgement verdict = judge(calls, ofJudge);
            if (verdict instanceof Judgement.Violated violated && ofJudge == ofBruteForce) {
                assertThat(violated.rule().equals("no-order")
                                && violated.reasoning().isEmpty())
                        .as(() -> describe(violated, calls))
                        .isFalse();
                assertThat(BruteForce.at(weakestThatForbids(violated, ofJudge)).allows(calls))
                        .as(() -> describe(violated, calls))
                        .isFalse();
            }
            if (verdict.verdict() != (holds ? Verdict.HOLDS : Verdict.VIOLATED)) {
                (holds ? falseAlarms : missed).add(describe(verdict, calls));
            }
        }
        return new Tally(held, histories - held, falseAlarms, missed);
    }

    private static String describe(Judgement verdict, List<ClientCall<RecordedTransaction>> calls) {
        return calls.stream()
                .map(it -> "%s of %s, from %s to %s: %s"
                        .formatted(it.name(), it.session(), it.start(), it.end(), it.describe()))
                .collect(Collectors.joining("\n", verdict.explanation() + "\n", ""));
    }

    /** A name such as G1c claims more than that the history breaks the level at which it was judged. */
    private static Level weakestThatForbids(Judgement.Violated violated, Level judged) {
        return String.valueOf(violated.phenomenon()).matches("G0|G1[abc]") && judged.readsOneState()
                ? Level.READ_COMMITTED
                : judged;
    }

    private static ClientCall<RecordedTransaction> damaged(
            ClientCall<RecordedTransaction> call, List<ClientCall<RecordedTransaction>> all, Random random) {
        List<Step> steps = new ArrayList<>(call.action().steps());
        int place = random.nextInt(steps.size());
        long start = random.nextInt(30);
        int choice = random.nextInt(8);
        if (choice == 0) {
            return new ClientCall<>(
                    call.number(), call.session(), call.start(), call.end(), Outcome.FAILED, call.action());
        } else if (choice == 1) {
            return new ClientCall<>(
                    call.number(), call.session(), start, start + random.nextInt(3), call.outcome(), call.action());
        } else if (steps.get(place) instanceof Read read) {
            steps.set(place, misread(read, all, random));
        } else if (steps.get(place) instanceof Scan scan) {
            List<Read> rows = new ArrayList<>(BruteForce.reads(scan));
            rows.set(0, misread(rows.get(0), all, random));
            rows.removeIf(row -> row.found() == null);
            steps.set(place, new Scan(scan.from(), scan.to(), rows));
        }
        return new ClientCall<>(
                call.number(),
                call.session(),
                call.start(),
                call.end(),
                call.outcome(),
                new RecordedTransaction(steps));
    }

    /** Returns what some of any transaction's steps make of nothing or of what was found, or a list with a flaw. */
    private static Read misread(Read read, List<ClientCall<RecordedTransaction>> all, Random random) {
        if (read.found() instanceof List<?> found && random.nextBoolean()) {
            List<Object> list = new ArrayList<>(found);
            switch (random.nextInt(5)) {
                case 0 -> Collections.shuffle(list, random);
                case 1 -> list.add(random.nextBoolean() ? list.get(0) : Long.valueOf(-1));
                case 2 -> list.remove(0);
                default -> list.remove(list.size() - 1);
            }
            return new Read(read.key(), list.isEmpty() ? null : list);
        }
        List<Step> steps = all.get(random.nextInt(all.size())).action().steps();
        List<Step> some = steps.subList(0, random.nextInt(3) > 0 ? steps.size() : random.nextInt(steps.size() + 1));
        return new Read(
                read.key(), SimulatedStore.after(some, read.key(), random.nextInt(3) > 0 ? null : read.found()));
    }
}
