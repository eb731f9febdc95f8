package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats.Reorganizations;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A write that throws has not happened, holds nothing, and leaves the tree usable. */
class FailedWriteTest {
    /** The steps that an allocation directly follows. */
    private static final Set<Step> BEFORE_ALLOCATION = Set.of(Step.NEW_VERSION, Step.ALLOCATE, Step.REUSE, Step.BURY);

    private static final class Injected extends OutOfMemoryError {
        private static final long serialVersionUID = 1L;
    }

    /** How many more chances to fail are passed over. Negative means all. */
    private int fuse = -1;

    private void mayFail() {
        if (fuse-- == 0) {
            throw new Injected();
        }
    }

    private final Comparator<Long> failingOrder = (one, other) -> {
        mayFail();
        return one.compareTo(other);
    };

    @ParameterizedTest
    @EnumSource
    void comparatorMayThrowAtAnyCall(Retention retention) {
        failEachWriteAtEveryPoint(new Tree<>(failingOrder, 5, retention));
    }

    @ParameterizedTest
    @EnumSource
    void memoryMayRunOutAtAnyAllocation(Retention retention) {
        failEachWriteAtEveryPoint(Trees.empty(5, retention, (step, subject, value) -> {
            if (BEFORE_ALLOCATION.contains(step)) {
                mayFail();
            }
        }));
    }

    /** Grows and shrinks the tree. Each write fails at its first chance, then at its second, until it gets through. */
    private void failEachWriteAtEveryPoint(Tree<Long, Long> tree) {
        NavigableMap<Long, Long> model = new TreeMap<>();
        Random random = new Random(1);
        int failures = 0;
        for (long i = 0; i < 300; i++) {
            long key = random.nextInt(30);
            Long value = random.nextInt(100) < (i % 150 < 60 ? 85 : 3) ? i : null;
            for (int chance = 0; !tryWrite(tree, key, value, chance); chance++) {
                failures++;
                assertThat(tree.picture().seats()).isEmpty();
                Trees.assertHolds(tree, model);
            }
            model.compute(key, (same, old) -> value);
        }
        Trees.assertHolds(tree, model);
        Reorganizations done = tree.stats().reorganizations();
        assertThat(List.of(done.keySplits(), done.merges(), done.rootSplits(), done.promotions()))
                .doesNotContain(0L);
        assertThat(failures).isGreaterThan(300);
    }

    private boolean tryWrite(Tree<Long, Long> tree, long key, Long value, int chance) {
        fuse = chance;
        try {
            return (value == null ? tree.delete(key) : tree.put(key, value)) != null;
        } catch (Injected expected) {
            return false;
        } finally {
            fuse = -1;
        }
    }

    @Test
    void equalsMayThrow() {
        record Touchy() {
            @Override
            public boolean equals(Object other) {
                throw new UnsupportedOperationException();
            }

            @Override
            public int hashCode() {
                return 0;
            }
        }
        Tree<Long, Object> tree = new Tree<>(Comparator.<Long>naturalOrder(), 5, Retention.OPEN_SNAPSHOTS);
        Touchy touchy = new Touchy();
        tree.put(1L, touchy);

        assertThatThrownBy(() -> tree.replace(1L, new Touchy(), "new"))
                .isInstanceOf(UnsupportedOperationException.class);

        assertThat(tree.picture().seats()).isEmpty();
        assertThat(tree.put(1L, "next").previous()).isSameAs(touchy);
    }

    @Test
    void firstKeyIsRefusedIfTheComparatorCannotHandleIt() {
        Tree<String, String> tree =
                new Tree<>(Comparator.<String>comparingInt(Integer::parseInt), 5, Retention.ALL_VERSIONS);

        assertThatThrownBy(() -> tree.put("x", "bad")).isInstanceOf(NumberFormatException.class);

        tree.put("1", "good");
        Trees.assertHolds(tree, Map.of("1", "good"));
    }

    @Test
    void scanGoesOnWithTheRightRowsAfterItsComparatorThrew() {
        Tree<Long, Long> tree = Trees.fill(new Tree<>(failingOrder, 5, Retention.OPEN_SNAPSHOTS), 40);
        for (int chance = 0; chance < 40; chance++) {
            try (Snapshot<Long, Long> snapshot = tree.snapshot()) {
                Iterator<Map.Entry<Long, Long>> rows = snapshot.scan(3L, 37L);
                List<Map.Entry<Long, Long>> read = new ArrayList<>();
                fuse = chance;
                assertThatThrownBy(() -> rows.forEachRemaining(read::add)).isInstanceOf(Injected.class);
                rows.forEachRemaining(read::add);

                assertThat(read).isEqualTo(Trees.rows(snapshot).subList(3, 37));
            }
            assertThat(tree.stats().oldestOpenSnapshot()).isEmpty();
        }
    }
}
