package org.cmvbt.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmvbt.Retention.OPEN_SNAPSHOTS;
import static org.cmvbt.scenarios.internal.Call.put;

import java.util.List;
import java.util.Set;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.LiveCall;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Wrong claims about the shipped tree. Each check must refute one, or its passing elsewhere means nothing. */
class CanariesIT {
    /** Lincheck stops at the first failure, so only a blind one uses these up. */
    private static final int RUNS = 200_000;

    /** Claims that a get and a put make an insert. The judge sees two honest calls, so only the oracle can object. */
    record GetThenPut(int value) implements Call {
        @Override
        @SuppressWarnings("ThreadPriorityCheck") // Lets real threads overlap even on one core.
        public Object perform(Run run) {
            if (new Get(15).perform(run) != null) {
                return false;
            }
            Thread.yield();
            return put(15, value).perform(run).applied();
        }

        @Override
        public Object specify(MultiversionMap<Integer, Integer> oracle) {
            return oracle.insert(15, value).applied();
        }

        @Override
        public boolean mayWait() {
            return true;
        }
    }

    /** Claims that {@code snapshot()} is fresh, which is false only while a writer is stopped inside the tree. */
    record LatestAsFresh() implements Call {
        @Override
        public Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Integer, Integer> snapshot = run.map.snapshot()) {
                run.scan(Source.FRESH, start, run.end(), snapshot, Walk.ITERATOR);
            }
            return null;
        }
    }

    /** Claims that {@code freshSnapshot()} never waits. */
    record FreshWithoutWaiting() implements Call {
        @Override
        public Object perform(Run run) {
            return new Scan(Source.FRESH, Walk.ITERATOR).perform(run);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PROTOCOL", "STRESS"})
    void theOracleRefutesAnInsertMadeOfTwoCalls(Mode mode) {
        Scenario scenario =
                Scenarios.inOneLeaf("canary", OPEN_SNAPSHOTS, List.of(new GetThenPut(1)), List.of(new GetThenPut(2)));

        assertCaught(scenario, mode, "Invalid execution results");
    }

    @ParameterizedTest
    @EnumSource(names = {"PROTOCOL", "EVERY_ACCESS"})
    void theJudgeRefutesThatALatestSnapshotIsFresh(Mode mode) {
        Scenario scenario =
                Scenarios.inTwoLeaves("canary", 2, 1, List.of(put(10, 1)), List.of(put(40, 2), new LatestAsFresh()));

        assertCaught(scenario, mode, "snapshot-stale");
    }

    @Test
    void theLiveMapsJudgeRefutesAMergeMadeOfTwoCalls() {
        List<Call> merge = List.of(LiveCall.write("getAndPut", map -> map.put(10, map.get(10) + 1)));

        assertCaught(
                Scenarios.inOneLeaf("canary", OPEN_SNAPSHOTS, merge, merge), Mode.PROTOCOL, "no order of the calls");
    }

    @Test
    void aFreshSnapshotIsNotObstructionFree() {
        Scenario scenario =
                Scenarios.inTwoLeaves("canary", 2, 1, List.of(put(10, 1)), List.of(new FreshWithoutWaiting()));

        assertCaught(scenario, Mode.PROTOCOL, "active lock is detected");
    }

    @Test
    void aScenarioThatMissesItsPointReachesNoVerdict() {
        Scenario idle = new Scenario(
                "idle",
                OPEN_SNAPSHOTS,
                2,
                Scenarios.ONE_LEAF,
                List.of(List.of(new Call.Get(10)), List.of(new Call.Get(20))),
                Set.of(PreparedTree.MERGE_LEFT.event),
                true,
                1);

        assertThat(Checker.check(List.of(idle), Mode.PROTOCOL, 10))
                .isInstanceOfSatisfying(
                        Verdict.Undecided.class,
                        undecided -> assertThat(undecided.reason())
                                .contains("10 of 10 runs lacked", "no run reused", "Lincheck is blind"));
    }

    private static void assertCaught(Scenario scenario, Mode mode, String evidence) {
        Verdict verdict = Checker.check(List.of(scenario), mode, RUNS);

        assertThat(verdict)
                .as("Lincheck's %s mode is blind on Java %s: %s", mode, Runtime.version(), verdict)
                .isInstanceOfSatisfying(
                        Verdict.Violated.class,
                        violated -> assertThat(violated.report()).contains(evidence));
    }
}
