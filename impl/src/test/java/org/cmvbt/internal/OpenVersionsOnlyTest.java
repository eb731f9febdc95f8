package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The retention that leaves holes in the past, as one thread sees it. */
class OpenVersionsOnlyTest {
    private final Tree<Long, Long> tree = Trees.empty(5, Retention.OPEN_SNAPSHOTS_ONLY);
    private final NavigableMap<Long, Long> model = new TreeMap<>();
    private final Random random = new Random(1);

    private void churn(int writes) {
        Trees.churn(tree, model, 300, writes, random);
    }

    @Test
    void eachOpenSnapshotKeepsItsRowsAndNoMoreThanItsOwnTree() {
        record Held(Snapshot<Long, Long> snapshot, List<Map.Entry<Long, Long>> rows, long nodes) {}
        List<Held> open = new ArrayList<>();
        for (int round = 0; round < 200; round++) {
            churn(random.nextInt(500));
            open.add(new Held(tree.snapshot(), Trees.rows(model), tree.stats().nodes()));
            if (open.size() > 4) {
                // The first stays open throughout.
                open.remove(1 + random.nextInt(4)).snapshot().close();
                churn(200);
            }
            open.forEach(held -> assertThat(Trees.rows(held.snapshot())).isEqualTo(held.rows()));
            long reserve = tree.stats().nodes() / 4 + Reclaimer.VERSIONS_PER_TRIM;
            assertThat(tree.stats().graveyardSize())
                    .isLessThan(open.stream().mapToLong(Held::nodes).sum() + reserve);
            Trees.assertSound(tree);
        }
    }

    /** The keeper's usual round would stop at the older snapshots, which are still open. */
    @Test
    void oneCompactFreesAllThatAClosedSnapshotKept() {
        List<Snapshot<Long, Long>> open = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            churn(1000);
            open.add(tree.snapshot());
        }
        churn(1000);
        tree.compact();

        while (!open.isEmpty()) {
            long before = tree.stats().graveyardSize();
            open.remove(open.size() - 1).close();
            tree.compact();

            assertThat(tree.stats().graveyardSize()).isLessThan(before);
            assertThat(tree.picture().graveyard()).hasSize((int) tree.stats().graveyardSize());
        }
        assertThat(tree.picture().graveyard()).isEmpty();
    }

    @Test
    void nodeIsNotKeptForTheVersionOfItsDeath() {
        Trees.hammer(tree, 1, 5);
        // This is rejected, but first replaces the full leaf.
        tree.insert(1L, 0L);
        try (Snapshot<Long, Long> snapshot = tree.snapshot()) {
            assertThat(tree.picture().graveyard()).isNotEmpty().allMatch(grave -> grave.death() == snapshot.version());

            tree.compact();

            assertThat(tree.picture().graveyard()).isEmpty();
        }
    }

    @Test
    void rollingWindowOfSnapshotsKeepsNoMoreAsTimeGoesOn() {
        Trees.fill(tree, 100);
        Queue<Snapshot<Long, Long>> window = new ArrayDeque<>();
        for (long i = 0; i < 50_000; i++) {
            tree.put((long) random.nextInt(100), i);
            window.add(tree.snapshot());
            if (window.size() > 1000) {
                window.remove().close();
            }
        }

        assertThat(tree.stats().graveyardSize()).isLessThan(3000);
    }

    @Test
    void snapshotAtGivesTheNewestOrAnOpenVersionAndRefusesEveryHole() {
        churn(500);
        Snapshot<Long, Long> first = tree.snapshot();
        long open = first.version();
        List<Map.Entry<Long, Long>> rows = Trees.rows(model);
        churn(5000);
        long newest = tree.put(-1L, -1L).version();

        for (long version = 0; version < newest; version++) {
            long hole = version;
            if (hole != open) {
                assertThatExceptionOfType(VersionReclaimedException.class).isThrownBy(() -> tree.snapshotAt(hole));
            }
        }
        try (Snapshot<Long, Long> latest = tree.snapshotAt(newest);
                Snapshot<Long, Long> again = tree.snapshotAt(open)) {
            first.close();
            churn(5000);
            assertThat(latest.get(-1L)).isEqualTo(-1);
            assertThat(Trees.rows(again)).isEqualTo(rows);
        }
        assertThatExceptionOfType(VersionReclaimedException.class).isThrownBy(() -> tree.snapshotAt(open));
    }

    @Test
    void oldRootsAreFreedBehindASnapshotThatStillFindsItsOwn() {
        Trees.hammer(tree, 1, 100);
        try (Snapshot<Long, Long> old = tree.snapshot()) {
            Trees.hammer(tree, 1, 10_000);

            assertThat(tree.picture().graveyard()).hasSizeLessThan(30);
            assertThat(tree.snapshotAt(old.version()).get(1L)).isEqualTo(-99);
        }
    }

    @Test
    void forgottenSnapshotIsReleasedAndCountedButNotWhileAnIteratorOrViewHasIt() {
        churn(1000);
        tree.snapshot();
        tree.snapshot().close();
        churn(1000);
        List<Map.Entry<Long, Long>> scanned = Trees.rows(model);
        Iterator<Map.Entry<Long, Long>> iterator = tree.snapshot().scan(null, null);
        churn(1000);
        List<Long> viewed = List.copyOf(model.descendingKeySet());
        Set<Long> view = tree.snapshot().asMap().descendingKeySet();

        System.gc();
        churn(5000);

        assertThat(tree.stats().leakedSnapshots()).isOne();
        assertThat(tree.picture().openSnapshots()).hasSize(2);
        assertThat(iterator).toIterable().containsExactlyElementsOf(scanned);
        assertThat(view).containsExactlyElementsOf(viewed);
    }

    @Test
    void forgottenSnapshotIsNotReportedAsOpen() {
        tree.snapshot();

        System.gc();

        assertThat(tree.stats().oldestOpenSnapshot()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void forgottenSnapshotIsReleasedUnderAnyRetention(Retention retention) {
        Tree<Long, Long> other = Trees.fill(Trees.empty(5, retention), 10);
        other.snapshot();

        System.gc();
        Trees.hammer(other, 1, 10_000);

        assertThat(other.picture().graveyard()).hasSizeLessThan(50);
        assertThat(other.stats().oldestOpenSnapshot()).isEmpty();
        assertThat(other.stats().leakedSnapshots()).isOne();
    }

    @Test
    void lostVersionNamesTheRetentionThatWouldHaveKeptIt() {
        Trees.fill(tree, 3);
        try (Snapshot<Long, Long> open = tree.snapshot()) {
            Trees.fill(tree, 3);

            assertThatExceptionOfType(VersionReclaimedException.class)
                    .isThrownBy(() -> tree.snapshotAt(open.version() + 1))
                    .withMessageEndingWith("retention(Retention.OPEN_SNAPSHOTS)");
            assertThatExceptionOfType(VersionReclaimedException.class)
                    .isThrownBy(() -> tree.snapshotAt(open.version() - 1))
                    .withMessageEndingWith("retention(Retention.ALL_VERSIONS)");
        }
    }

    /** One thread is always in the middle of a call for a lost version, and another calls within each survey. */
    @ParameterizedTest
    @EnumSource(names = {"OPEN_SNAPSHOTS", "OPEN_SNAPSHOTS_ONLY"})
    void snapshotAtWithoutPauseDoesNotStopReclamation(Retention retention) {
        try (Stepper stepper = new Stepper(4)) {
            List<Runnable> inEachSurvey = new ArrayList<>();
            Tree<Long, Long> busy = Trees.empty(5, retention, (step, subject, value) -> {
                stepper.after(step, subject, value);
                if (step == Step.BEGIN_SURVEY) {
                    inEachSurvey.forEach(Runnable::run);
                }
            });
            Trees.hammer(busy, 1, 100);
            List<Stepper.Actor<?>> hopeless = new ArrayList<>();
            inEachSurvey.add(() -> {
                try (Snapshot<Long, Long> recent = busy.snapshot()) {
                    busy.snapshotAt(recent.version()).close();
                }
                hopeless.forEach(Stepper.Actor::finish);
                hopeless.clear();
                hopeless.add(stepper.start(() -> catchThrowable(() -> busy.snapshotAt(0))));
                IntStream.range(0, 3).forEach(step -> hopeless.get(0).step());
            });

            Trees.hammer(busy, 1, 1000);

            assertThat(hopeless).isNotEmpty();
            assertThat(busy.stats().graveyardSize()).isLessThan(20);
        }
    }
}
