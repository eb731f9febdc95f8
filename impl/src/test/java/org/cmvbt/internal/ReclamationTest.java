package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.inspect.Picture.GravePicture;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.Test;

/** What is reclaimed and when, as one thread sees it. */
class ReclamationTest {
    private final Map<Step, Integer> steps = new EnumMap<>(Step.class);
    private final Tree<Long, Long> tree =
            Trees.empty(5, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> steps.merge(step, 1, Integer::sum));
    private final NavigableMap<Long, Long> model = new TreeMap<>();
    private final Random random = new Random(1);

    private void churn(int writes) {
        Trees.churn(tree, model, 1000, writes, random);
    }

    @Test
    void rootThatIsReplacedIsBuriedWithItsEntryInRootStar() {
        tree.snapshot();
        Trees.fill(tree, 6);

        long death = tree.picture().roots().get(1).version();
        assertThat(tree.picture().graveyard())
                .containsExactlyInAnyOrder(new GravePicture(1, death), new GravePicture(-1, death));
    }

    @Test
    void everyNodeIsAliveOrBuriedInOrderOfDeath() {
        Snapshot<Long, Long> open = tree.snapshot();
        churn(3000);

        TreeStats stats = tree.stats();
        assertThat(stats.reorganizations().merges()).isPositive();
        assertThat(stats.nodes() + stats.graveyardSize()).isEqualTo(stats.nodesAllocated());
        assertThat(tree.picture().graveyard()).extracting(GravePicture::death).isSorted();
        open.close();
    }

    @Test
    void oldVersionIsReclaimedUnlessASnapshotOfItIsOpen() {
        churn(1000);
        Snapshot<Long, Long> open = tree.snapshot();
        long version = open.version();
        List<Map.Entry<Long, Long>> rows = Trees.rows(model);
        churn(1000);

        try (Snapshot<Long, Long> again = tree.snapshotAt(version)) {
            open.close();
            churn(1000);
            assertThat(Trees.rows(again)).isEqualTo(rows);
            assertThatExceptionOfType(VersionReclaimedException.class).isThrownBy(() -> tree.snapshotAt(version - 1));
        }
        churn(1000);

        assertThatExceptionOfType(VersionReclaimedException.class)
                .isThrownBy(() -> tree.snapshotAt(version))
                .withMessageContaining("ALL_VERSIONS")
                .satisfies(gone -> assertThat(gone.version()).isEqualTo(version));
        Trees.assertHolds(tree, model);
    }

    @Test
    void treeThatKeepsAllVersionsBuriesNothing() {
        Tree<Long, Long> keeper = Trees.empty(5, Retention.ALL_VERSIONS);
        Trees.hammer(keeper, 1, 1000);

        assertThat(keeper.stats().graveyardSize()).isZero();
        assertThat(keeper.stats().nodesReused()).isZero();
        assertThat(keeper.snapshotAt(1).get(1L)).isZero();
    }

    @Test
    void statsPointToAForgottenSnapshot() {
        churn(1000);
        Snapshot<Long, Long> forgotten = tree.snapshot();
        churn(5000);
        tree.snapshot().close();

        TreeStats stats = tree.stats();
        assertThat(stats.oldestOpenSnapshot()).hasValue(forgotten.version());
        assertThat(stats.graveyardSize())
                .isGreaterThan(1000)
                .isEqualTo(tree.picture().graveyard().stream()
                        .filter(grave -> grave.id() > 0)
                        .count());
        forgotten.close();
        assertThat(tree.stats().oldestOpenSnapshot()).isEmpty();
    }

    @Test
    void longSnapshotDoesNotMakeEveryWriteSurvey() {
        Tree<Long, Long> large = Trees.empty(
                Capacity.DEFAULT,
                Retention.OPEN_SNAPSHOTS,
                (step, subject, value) -> steps.merge(step, 1, Integer::sum));
        large.snapshot();

        Trees.hammer(large, 1, 100_000);

        assertThat(steps.get(Step.BEGIN_SURVEY)).isLessThan(100_000 / 20);
    }

    @Test
    void backlogIsFreedInSmallStepsByOrdinaryWrites() {
        Snapshot<Long, Long> old = tree.snapshot();
        churn(50_000);
        steps.clear();
        old.close();
        assertThat(steps).containsOnlyKeys(Step.DEREGISTER);
        assertThat(tree.stats().graveyardSize()).isGreaterThan(10_000);

        for (int write = 0; write < 10_000; write++) {
            steps.clear();
            churn(1);
            assertThat(steps.getOrDefault(Step.FREE, 0)).isLessThanOrEqualTo(3 * Reclaimer.MOST_PER_TRIM);
            assertThat(steps.getOrDefault(Step.REUSE, 0))
                    .isLessThanOrEqualTo(2 * steps.getOrDefault(Step.NEW_VERSION, 0));
        }

        assertThat(tree.stats().graveyardSize()).isLessThan(tree.stats().nodes() / 3);
        Trees.assertHolds(tree, model);
    }

    @Test
    void halfReadIteratorGoesOnAfterAHundredThousandWrites() {
        churn(3000);
        List<Map.Entry<Long, Long>> expected = Trees.rows(model);
        List<Map.Entry<Long, Long>> read = new ArrayList<>();
        try (Snapshot<Long, Long> snapshot = tree.snapshot()) {
            Iterator<Map.Entry<Long, Long>> rows = snapshot.scan(null, null);
            while (read.size() < expected.size() / 2) {
                read.add(rows.next());
            }
            churn(100_000);
            rows.forEachRemaining(read::add);
        }

        assertThat(read).isEqualTo(expected);
    }

    @Test
    void scansCallbackMayWriteToTheSameTree() {
        Trees.fill(tree, 1000);
        List<Long> seen = new ArrayList<>();
        try (Snapshot<Long, Long> snapshot = tree.snapshot()) {
            snapshot.forEach((key, value) -> {
                seen.add(value);
                tree.delete(999 - key);
                tree.put(key + 1000, key);
                model.put(key + 1000, key);
                tree.freshSnapshot().close();
            });
        }

        assertThat(seen).isEqualTo(List.copyOf(model.values())).hasSize(1000);
        Trees.assertHolds(tree, model);
    }
}
