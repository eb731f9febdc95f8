package org.cmvbt.lincheck.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmvbt.Retention.OPEN_SNAPSHOTS;
import static org.cmvbt.scenarios.internal.Call.put;

import java.util.List;
import java.util.Set;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.LiveCall;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.Walk;
import org.cmvbt.shared.internal.report.Conclusion;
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

    /** Passes the prepared version off as a fresh snapshot. */
    record Lagging() implements Call {
        @Override
        public Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Object, Integer> snapshot = run.map.snapshotAt(run.preparedVersion())) {
                run.scan(Source.FRESH, start, run.end(), snapshot, Walk.ITERATOR, KeySpan.ALL);
            }
            return null;
        }
    }

    /** A snapshot of two keys that is made of two gets. */
    record Torn() implements Call {
        @Override
        public Object perform(Run run) {
            return List.of(run.map.get(10), run.map.get(40));
        }

        @Override
        public Object specify(MultiversionMap<Integer, Integer> map) {
            return List.of(map.get(10), map.get(40));
        }
    }

    /** Claims that a put never waits. */
    record PutWithoutWaiting() implements Call {
        @Override
        public Object perform(Run run) {
            return put(10, 2).perform(run);
        }

        @Override
        public Object specify(MultiversionMap<Integer, Integer> oracle) {
            return put(10, 2).specify(oracle);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PROTOCOL", "STRESS"})
    void theOracleRefutesAnInsertMadeOfTwoCalls(Switching mode) {
        Choice scenario = race(List.of(new GetThenPut(1)), List.of(new GetThenPut(2)));

        assertCaught(scenario, mode, "Invalid execution results");
    }

    @ParameterizedTest
    @EnumSource(names = {"PROTOCOL", "EVERY_ACCESS"})
    void theJudgeRefutesASnapshotThatLags(Switching mode) {
        Choice scenario = race(List.of(put(10, 1)), List.of(put(40, 2), new Lagging()));

        assertCaught(scenario, mode, "snapshot-stale");
    }

    @Test
    void theOracleRefutesASnapshotMadeOfTwoGets() {
        Choice scenario = race(List.of(put(10, 1), put(40, 2)), List.of(new Torn()));

        assertCaught(scenario, Switching.PROTOCOL, "Invalid execution results");
    }

    @Test
    void theLiveMapsJudgeRefutesAMergeMadeOfTwoCalls() {
        List<Call> merge = List.of(LiveCall.write("getAndPut", map -> map.put(10, map.get(10) + 1)));

        assertCaught(race(merge, merge), Switching.PROTOCOL, "no order of the calls");
    }

    @Test
    void aPutIsNotObstructionFree() {
        Choice scenario = race(List.of(put(10, 1)), List.of(new PutWithoutWaiting()));

        assertCaught(scenario, Switching.PROTOCOL, "active lock is detected");
    }

    @Test
    void aScenarioThatMissesItsPointReachesNoVerdict() {
        Choice idle = new Choice(
                race(List.of(new Call.Get(10)), List.of(new Call.Get(20))).scenario(),
                Set.of(PreparedTree.MERGE_LEFT.event),
                true,
                1);

        Conclusion conclusion =
                LincheckRunner.check(List.of(idle), Switching.PROTOCOL, 10).conclusion();
        assertThat(conclusion.toString())
                .startsWith("no verdict")
                .contains("10 of 10 runs lacked", "no run reused", "Lincheck is blind");
    }

    private static Choice race(List<Call> first, List<Call> second) {
        return new Choice(
                new Scenario(
                        "canary",
                        Setup.plain(OPEN_SNAPSHOTS, 2),
                        PreparedTree.TWO_LEAVES.calls(),
                        List.of(first, second),
                        1),
                1);
    }

    private static void assertCaught(Choice scenario, Switching mode, String evidence) {
        assertThat(LincheckRunner.check(List.of(scenario), mode, RUNS)
                        .conclusion()
                        .toString())
                .as("Lincheck's %s mode is blind on Java %s", mode, Runtime.version())
                .startsWith("violated")
                .contains(evidence);
    }
}
