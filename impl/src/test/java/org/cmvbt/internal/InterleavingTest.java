package org.cmvbt.internal;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.inspect.Stepper.Actor;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.visibility.Seat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The schedules on which the printed protocol goes wrong, one step at a time on the real tree. */
class InterleavingTest {
    private final Stepper stepper = new Stepper(2);
    private final Tree<Long, Long> tree = Trees.empty(5, Retention.ALL_VERSIONS, stepper);

    @AfterEach
    void leavesASoundTree() {
        stepper.close();
        Trees.assertSound(tree);
    }

    /** Makes a root with two leaves: 0 and 1 on the left, and 2, 3, 4 and 5 on the right. */
    private void growTwoLeaves() {
        Trees.fill(tree, 6);
    }

    private Actor<WriteResult<Long>> put(long key, long value) {
        return stepper.start(() -> tree.put(key, value));
    }

    private static void runToLeaf(Actor<?> writer) {
        writer.runThrough(Step.READ_STATUS);
        writer.runThrough(Step.READ_STATUS);
    }

    @Test
    void plainWriteTakesTheseSteps() {
        Actor<?> writer = put(1, 1);

        for (Step step : List.of(
                Step.READ_VISIBLE,
                Step.PIN,
                Step.READ_ROOT,
                Step.READ_STATUS,
                Step.LATCH,
                Step.READ_CLOCK,
                Step.ANNOUNCE_MARK,
                Step.NEW_VERSION,
                Step.APPEND,
                Step.COMMIT,
                Step.CLEAR_MARK,
                Step.UNPIN)) {
            assertThat(writer.step().map(Stepper.Event::step)).contains(step);
        }
        assertThat(writer.step()).isEmpty();
        assertThat(writer.isDone()).isTrue();
    }

    @Test
    void readersFinishBesideAFrozenLatchHolderAndMissItsUncommittedEntry() {
        tree.put(1L, 1L);
        Actor<?> frozen = put(1, 2);
        frozen.runThrough(Step.APPEND);

        assertThat(tree.get(1L)).isEqualTo(1L);
        assertThat(tree.insert(1L, 3L).previous()).isEqualTo(1L);
        assertThat(Trees.rows(tree.snapshot())).containsExactly(entry(1L, 1L));
        assertThat(Trees.newestRoot(tree.picture()).entries()).hasSize(2);
        assertThat(Trees.newestRoot(tree.picture()).committed()).hasSize(1);
    }

    @Test
    void readersMissAnUncommittedSplitThoughAShortcutLeadsToIt() {
        Trees.fill(tree, 7);
        put(7, 7).runThrough(Step.APPEND);

        assertThat(tree.stats().reorganizations().keySplits()).isZero();
        assertThat(Trees.newestRoot(tree.picture()).entries()).hasSize(4);
        assertThat(tree.get(6L)).isEqualTo(6L);
        assertThat(tree.snapshot().asMap()).hasSize(7);
    }

    @Test
    void writerRestartsUntilTheLatchIsFreeAndIsCountedInItsGroup() {
        for (int restarts : new int[] {1, 5, 6, 9, 10, 19, 20}) {
            Tree<Long, Long> fresh = Trees.empty(5, Retention.ALL_VERSIONS, stepper);
            Actor<?> holder = stepper.start(() -> fresh.put(1L, 1L));
            holder.runThrough(Step.LATCH);
            Actor<WriteResult<Long>> other = stepper.start(() -> fresh.put(1L, 2L));
            for (int i = 1; i <= restarts; i++) {
                assertThat(other.runThrough(Step.RESTART).value()).isEqualTo(i);
            }
            holder.finish();

            assertThat(other.finish().previous()).isEqualTo(1L);
            var groups = fresh.stats().restarts();
            assertThat(List.of(groups.oneToFive(), groups.sixToNine(), groups.tenToNineteen(), groups.twentyOrMore())
                            .indexOf(1L))
                    .isEqualTo(restarts <= 5 ? 0 : restarts <= 9 ? 1 : restarts <= 19 ? 2 : 3);
        }
    }

    @Test
    void staleStatusCannotBeLatched() {
        Actor<WriteResult<Long>> slow = stepper.start(() -> tree.insert(1L, 1L));
        slow.runThrough(Step.READ_STATUS);
        tree.insert(1L, 2L);

        slow.runThrough(Step.LATCH_FAILED);
        assertThat(slow.finish()).isEqualTo(new WriteResult<>(false, 0, 2L));
    }

    @Test
    void mergedSiblingCanNeverBeLatchedAgain() {
        growTwoLeaves();
        tree.delete(0L);
        Actor<?> slow = put(3, 33);
        runToLeaf(slow);

        tree.put(1L, 11L);
        assertThat(tree.stats().reorganizations().mergeKeySplits()).isOne();

        assertThat(Status.isRetired(slow.runThrough(Step.LATCH_FAILED).value())).isTrue();
        slow.finish();
        assertThat(tree.get(3L)).isEqualTo(33L);
    }

    @Test
    void mergeThatMissesTheSiblingsLatchReleasesTheParent() {
        growTwoLeaves();
        tree.delete(0L);
        Actor<?> onSibling = put(3, 33);
        onSibling.runThrough(Step.LATCH);
        Actor<?> merger = put(1, 11);

        long parent = merger.runThrough(Step.LATCH).subject();
        merger.runThrough(Step.LATCH_FAILED);
        assertThat(merger.runThrough(Step.UNLATCH).subject()).isEqualTo(parent);
        onSibling.finish();
        merger.finish();
        Trees.assertHolds(tree, new TreeMap<>(Map.of(1L, 11L, 2L, 2L, 3L, 33L, 4L, 4L, 5L, 5L)));
    }

    @Test
    void writerRestartsWhenItsRepairHasFilledTheParent() {
        Trees.fill(tree, 7);
        Actor<?> writer = put(7, 7);
        writer.runThrough(Step.KEY_SPLIT);

        assertThat(Status.count(writer.runThrough(Step.READ_STATUS).value())).isEqualTo(4);
        assertThat(writer.step().map(Stepper.Event::step)).contains(Step.UNPIN);
        writer.runThrough(Step.SPLIT_ROOT);
    }

    @Test
    void onlyOneOfTwoWritersSplitsTheFirstRoot() {
        Trees.fill(tree, 5);
        Actor<?> first = put(5, 5);
        Actor<?> second = put(6, 6);
        first.runThrough(Step.READ_STATUS);
        second.runThrough(Step.READ_STATUS);

        first.finish();
        assertThat(second.runThrough(Step.LATCH_FAILED).subject()).isEqualTo(-1);
        second.finish();

        assertThat(tree.stats().reorganizations().rootSplits()).isOne();
        assertThat(tree.snapshot().asMap()).hasSize(7);
    }

    @Test
    void allThreeKindsOfSnapshotOvertakeAVersionInFlight() {
        growTwoLeaves();
        List<Function<Long, Snapshot<Long, Long>>> kinds =
                List.of(any -> tree.snapshot(), any -> tree.freshSnapshot(), tree::snapshotAt);
        Actor<WriteResult<Long>> slow = put(0, 100);

        for (Function<Long, Snapshot<Long, Long>> kind : kinds) {
            long inFlight = slow.runThrough(Step.APPEND).value();
            long later = tree.put(5L, inFlight).version();
            Snapshot<Long, Long> snapshot = kind.apply(later);
            slow.runThrough(Step.COMMIT_FAILED);

            assertThat(snapshot.version()).isEqualTo(later);
            assertThat(snapshot.asMap()).contains(entry(0L, 0L), entry(5L, inFlight));
        }
        long last = slow.finish().version();
        assertThat(tree.snapshotAt(last - 1).get(0L)).isZero();
        assertThat(tree.snapshotAt(last).get(0L)).isEqualTo(100);
    }

    @Test
    void markFromLongAgoDoesNotTakeSnapshotsBack() {
        growTwoLeaves();
        Actor<?> slow = put(0, 100);
        slow.runThrough(Step.READ_CLOCK);
        long later = tree.put(5L, 500L).version();
        assertThat(tree.snapshot().version()).isEqualTo(later);

        assertThat(slow.runThrough(Step.ANNOUNCE_MARK).value()).isLessThan(later);

        assertThat(tree.snapshot().version()).isEqualTo(later);
    }

    @Test
    void writerStalledOnItsWayDownHoldsNoSnapshotBack() {
        growTwoLeaves();
        runToLeaf(put(0, 100));

        long version = tree.put(5L, 500L).version();

        assertThat(tree.snapshot().version()).isEqualTo(version);
    }

    @Test
    void readerFindsASeatWhenAllAreTaken() {
        growTwoLeaves();
        runToLeaf(put(0, 100));
        runToLeaf(put(5, 500));

        assertThat(tree.picture().seats()).hasSize(2);
        List<Seat> taken = tree.seats.all();

        assertThat(tree.get(1L)).isEqualTo(1L);
        assertThat(tree.seats.all()).hasSize(4).containsAll(taken);
    }

    @Test
    void stepperSaysSoWhenAnActorCannotDoWhatIsAsked() {
        Actor<?> holder = put(1, 1);
        holder.runThrough(Step.NEW_VERSION);

        assertThatIllegalStateException()
                .isThrownBy(() -> stepper.start(() -> tree.get(1L)).runThrough(Step.LATCH))
                .withMessageContaining("did not take the step LATCH");
        assertThatIllegalStateException().isThrownBy(put(1, 2)::finish).withMessageContaining("cannot finish");
    }
}
