package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.inspect.Stepper.Actor;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.Test;

/**
 * Reclamation against an operation that has stalled. Most tests stall the operation after each of its steps in turn,
 * while the whole tree is rewritten often enough for every node to be reused if it can be.
 */
class ReclamationRacesTest {
    private static final int KEYS = 12;

    /** A tree with the keys 0 to 11, and what it held after each write. */
    private static final class Scene implements AutoCloseable {
        final Stepper stepper = new Stepper(2);
        final Tree<Long, Long> tree;
        final NavigableMap<Long, Map<Long, Long>> past = new TreeMap<>(Map.of(0L, Map.of()));
        long round;

        Scene() {
            this(Retention.OPEN_SNAPSHOTS);
        }

        Scene(Retention retention) {
            tree = Trees.empty(5, retention, stepper);
            rewrite(3);
        }

        /** Key k gets values that are k modulo the number of keys. */
        void rewrite(int rounds) {
            for (long last = round + rounds; round < last; round++) {
                for (long key = 0; key < KEYS; key++) {
                    Map<Long, Long> next = new TreeMap<>(past.lastEntry().getValue());
                    next.put(key, round * KEYS + key);
                    past.put(tree.put(key, next.get(key)).version(), next);
                }
            }
        }

        /** A get that stands on a node which has died since. */
        Actor<Long> overtakenGet() {
            Actor<Long> get = stepper.start(() -> tree.get(0L));
            get.runThrough(Step.READ_STATUS);
            rewrite(3);
            return get;
        }

        void assertRight(Snapshot<Long, Long> snapshot) {
            assertThat(Trees.rows(snapshot))
                    .isEqualTo(Trees.rows(past.floorEntry(snapshot.version()).getValue()));
        }

        @Override
        public void close() {
            stepper.close();
            Trees.assertSound(tree);
        }
    }

    private record Stalled<T>(Scene scene, Actor<T> actor) {}

    private static <T> void stallAfterEachStep(Function<Scene, Callable<T>> operation, Consumer<Stalled<T>> check) {
        stallAfterEachStep(Retention.OPEN_SNAPSHOTS, operation, check);
        stallAfterEachStep(Retention.OPEN_SNAPSHOTS_ONLY, operation, check);
    }

    private static <T> void stallAfterEachStep(
            Retention retention, Function<Scene, Callable<T>> operation, Consumer<Stalled<T>> check) {
        boolean done = false;
        for (int steps = 0; !done; steps++) {
            try (Scene scene = new Scene(retention)) {
                Actor<T> actor = scene.stepper.start(operation.apply(scene));
                for (int i = 0; i < steps; i++) {
                    actor.step();
                }
                done = actor.isDone();
                check.accept(new Stalled<>(scene, actor));
            }
        }
    }

    @Test
    void snapshotIsRightWhereverReclamationOvertakesIt() {
        stallAfterEachStep(scene -> scene.tree::snapshot, stalled -> {
            stalled.scene.rewrite(20);
            Snapshot<Long, Long> snapshot = stalled.actor.finish();
            stalled.scene.rewrite(20);
            stalled.scene.assertRight(snapshot);
        });
    }

    @Test
    void snapshotAtIsRightOrRefusedWhereverReclamationOvertakesIt() {
        int[] refused = {0};
        stallAfterEachStep(
                Retention.OPEN_SNAPSHOTS,
                scene -> {
                    long version = scene.past.lastKey();
                    return () -> scene.tree.snapshotAt(version);
                },
                stalled -> {
                    stalled.scene.rewrite(20);
                    try {
                        stalled.scene.assertRight(stalled.actor.finish());
                    } catch (CompletionException e) {
                        assertThat(e).hasCauseInstanceOf(VersionReclaimedException.class);
                        refused[0]++;
                    }
                });
        // Only when it had not pinned yet: before its first step, and after reading the clock or the horizon.
        assertThat(refused[0]).isEqualTo(3);
    }

    @Test
    void snapshotAtThatJoinsAClosingSnapshotIsRightOrRefused() {
        List<Snapshot<Long, Long>> first = new ArrayList<>();
        List<Boolean> given = new ArrayList<>();
        stallAfterEachStep(
                Retention.OPEN_SNAPSHOTS_ONLY,
                scene -> {
                    first.add(0, scene.tree.snapshot());
                    long version = first.get(0).version();
                    scene.rewrite(20);
                    return () -> scene.tree.snapshotAt(version);
                },
                stalled -> {
                    first.get(0).close();
                    stalled.scene.rewrite(20);
                    try (Snapshot<Long, Long> joined = stalled.actor.finish()) {
                        stalled.scene.rewrite(20);
                        stalled.scene.assertRight(joined);
                        given.add(true);
                    } catch (CompletionException e) {
                        assertThat(e).hasCauseInstanceOf(VersionReclaimedException.class);
                        given.add(false);
                    }
                    assertThat(stalled.scene.tree.stats().oldestOpenSnapshot()).isEmpty();
                });
        assertThat(given).isSorted().contains(false, true);
    }

    @Test
    void compactionLosesNoWriteWhereverItIsOvertaken() {
        stallAfterEachStep(scene -> Executors.callable(scene.tree::compact), stalled -> {
            if (holdsNoLatch(stalled.scene)) {
                stalled.scene.rewrite(1);
            }
            stalled.actor.finish();
            stalled.scene.assertRight(stalled.scene.tree.snapshot());
        });
    }

    @Test
    void compactionTriesAgainWhenAWriteBeatsItsSeal() {
        try (Stepper stepper = new Stepper(2)) {
            Tree<Long, Long> tree = Trees.fill(Trees.empty(10, Retention.OPEN_SNAPSHOTS, stepper), 3);
            tree.delete(0L);
            Actor<?> compaction = stepper.start(Executors.callable(tree::compact));
            compaction.runThrough(Step.READ_STATUS);
            tree.put(3L, 3L);

            compaction.runThrough(Step.LATCH_FAILED);
            compaction.finish();

            assertThat(Trees.newestRoot(tree.picture()).committed()).hasSize(3);
        }
    }

    private static boolean holdsNoLatch(Scene scene) {
        Picture<Long, Long> picture = scene.tree.picture();
        return !picture.roots().get(picture.roots().size() - 1).latched()
                && picture.nodes().values().stream()
                        .noneMatch(node -> Status.isLatched(node.status()) && !Status.isRetired(node.status()));
    }

    @Test
    void compactionWaitsForARunningCallAndThenFreesWhatThatCouldReach() {
        try (Scene scene = new Scene()) {
            Actor<Long> get = scene.overtakenGet();
            Actor<?> compaction = scene.stepper.start(Executors.callable(scene.tree::compact));

            compaction.runThrough(Step.WAIT);
            get.finish();
            compaction.finish();

            assertThat(scene.tree.picture().graveyard()).isEmpty();
        }
    }

    @Test
    void compactionGivesUpOnACallThatHasStalled() {
        try (Scene scene = new Scene()) {
            Actor<Long> get = scene.overtakenGet();

            scene.tree.compact();

            assertThat(scene.tree.stats().graveyardSize()).isPositive();
            assertThat(get.finish() % KEYS).isZero();
        }
    }

    @Test
    void lastReadOfAClosedSnapshotTakesItOutOfTheRegistry() {
        try (Scene scene = new Scene()) {
            Snapshot<Long, Long> snapshot = scene.tree.snapshot();
            Actor<Long> get = scene.stepper.start(() -> snapshot.get(0L));
            get.runThrough(Step.READ_STATUS);
            snapshot.close();

            assertThat(get.runThrough(Step.DEREGISTER).value()).isEqualTo(scene.past.lastKey());
        }
    }

    @Test
    void getNeverStandsOnAReusedNode() {
        stallAfterEachStep(scene -> () -> scene.tree.get(7L), stalled -> {
            stalled.scene.rewrite(20);
            assertThat(stalled.actor.finish() % KEYS).isEqualTo(7);
        });
    }

    @Test
    void writerNeverStandsOnAReusedNode() {
        stallAfterEachStep(scene -> () -> scene.tree.insert(7L, -1L), stalled -> {
            if (holdsNoLatch(stalled.scene)) {
                stalled.scene.rewrite(20);
            }
            assertThat(stalled.actor.finish().previous() % KEYS).isEqualTo(7);
        });
    }

    @Test
    void readOfASnapshotThatAnotherThreadClosesIsRightOrRefused() {
        for (Function<Snapshot<Long, Long>, Object> read :
                List.<Function<Snapshot<Long, Long>, Object>>of(Trees::rows, snapshot -> snapshot.get(7L))) {
            Snapshot<?, ?>[] shared = new Snapshot<?, ?>[1];
            Object[] expected = new Object[1];
            stallAfterEachStep(
                    scene -> {
                        Snapshot<Long, Long> snapshot = scene.tree.snapshot();
                        shared[0] = snapshot;
                        expected[0] = read.apply(snapshot);
                        return () -> read.apply(snapshot);
                    },
                    stalled -> {
                        shared[0].close();
                        stalled.scene.rewrite(20);
                        try {
                            assertThat(stalled.actor.finish()).isEqualTo(expected[0]);
                        } catch (CompletionException e) {
                            assertThat(e).hasCauseInstanceOf(IllegalStateException.class);
                        }
                        assertThat(stalled.scene.tree.stats().oldestOpenSnapshot())
                                .isEmpty();
                    });
        }
    }

    /** Starts a writer, and stalls it in a survey that has found no pin or snapshot but its own. */
    private static Actor<?> surveyor(Scene scene) {
        scene.tree.snapshot().close();
        Actor<?> writer = scene.stepper.start(() -> {
            long unchanged = scene.tree.get(0L);
            for (int i = 0; i < 50; i++) {
                scene.tree.put(0L, unchanged);
            }
            return null;
        });
        writer.runThrough(Step.READ_OLDEST_SNAPSHOT);
        return writer;
    }

    @Test
    void snapshotAtLimitsASurveyThatHasMissedItsPin() {
        try (Scene scene = new Scene()) {
            Actor<?> writer = surveyor(scene);
            long horizon = scene.tree.picture().horizon();
            Snapshot<Long, Long> oldest = scene.tree.snapshotAt(horizon);

            assertThat(writer.runThrough(Step.MOVE_HORIZON).value()).isEqualTo(horizon);
            writer.finish();
            scene.assertRight(oldest);
            scene.assertRight(scene.tree.snapshotAt(horizon));
        }
    }

    @Test
    void snapshotAtIsRefusedOnceTheSurveyHasEnded() {
        try (Scene scene = new Scene()) {
            long horizon = surveyor(scene).runThrough(Step.MOVE_HORIZON).value();

            assertThatThrownBy(() -> scene.tree.snapshotAt(horizon - 1)).isInstanceOf(VersionReclaimedException.class);
            scene.assertRight(scene.tree.snapshotAt(horizon));
        }
    }
}
