package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats.Reorganizations;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A call that throws holds nothing and leaves the tree usable. Only after a stack overflow may a write have happened. */
class FailedCallTest {
    /** The steps that an allocation directly follows. */
    private static final Set<Step> BEFORE_ALLOCATION = Set.of(Step.NEW_VERSION, Step.ALLOCATE, Step.REUSE, Step.BURY);

    private static final class Injected extends OutOfMemoryError {
        private static final long serialVersionUID = 1L;
    }

    /** How many more chances to fail are passed over. Negative means all. */
    private int fuse = -1;

    private int aftershocks;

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

    /** A hook that overflows the stack at one step, and at so many of the next, which belong to the backing out. */
    private StepHook overflowing(int more) {
        return (step, subject, value) -> {
            if (fuse >= 0 && fuse-- == 0) {
                aftershocks = more;
                throw new StackOverflowError();
            }
            if (aftershocks > 0) {
                aftershocks--;
                throw new StackOverflowError();
            }
        };
    }

    /** Makes a call that fails at the given step, if it has so many. */
    private boolean failsAt(int step, Runnable call) {
        fuse = step;
        try {
            call.run();
            return false;
        } catch (StackOverflowError expected) {
            return true;
        } finally {
            fuse = -1;
            aftershocks = 0;
        }
    }

    /** A failed write may do part of the work, so each step gets a tree of its own, brought to the same state. */
    @ParameterizedTest
    @CsvSource({"OPEN_SNAPSHOTS, 0", "OPEN_SNAPSHOTS_ONLY, 1"})
    void writeMayOverflowAtAnyStepAndAgainWhileBackingOut(Retention retention, int more) {
        List<Long> keys = LongStream.range(0, 24).map(i -> i * 5 % 12).boxed().toList();
        Set<Boolean> happened = new HashSet<>();
        for (int writes = 0; writes < keys.size(); writes++) {
            boolean failed = true;
            for (int step = 0; failed; step++) {
                Tree<Long, Long> tree = Trees.empty(5, retention, overflowing(more));
                NavigableMap<Long, Long> model = new TreeMap<>();
                keys.subList(0, writes).forEach(key -> toggle(tree, model, key));
                Long key = keys.get(writes);
                Long before = model.get(key);

                failed = failsAt(step, before == null ? () -> tree.put(key, key) : () -> tree.delete(key));

                Long after = tree.get(key);
                model.compute(key, (same, old) -> after);
                if (failed) {
                    happened.add(!Objects.equals(before, after));
                }
                Trees.assertHolds(tree, model);
                keys.forEach(next -> toggle(tree, model, next));
                Trees.assertHolds(tree, model);
                assertThat(tree.picture().seats()).isEmpty();
                assertThat(tree.asMap()).hasSameSizeAs(model);
            }
        }
        assertThat(happened).containsExactlyInAnyOrder(false, true);
    }

    private void overflowAfterAppend(Step step, long subject, long value) {
        if (step == Step.APPEND && fuse-- == 0) {
            throw new StackOverflowError();
        }
    }

    /** The write is not tried again, so the slot that it had filled goes to a change in another range. */
    @Test
    void entryThatWasNeverCommittedMisleadsNoLaterSearch() {
        Tree<Long, Long> tree = Trees.empty(10, Retention.OPEN_SNAPSHOTS, this::overflowAfterAppend);
        NavigableMap<Long, Long> model = new TreeMap<>();
        Random random = new Random(1);
        for (long i = 0; i < 2000; i++) {
            long key = random.nextInt(40);
            long value = i;
            if (!failsAt(random.nextInt(2), () -> tree.put(key, value))) {
                model.put(key, value);
            }
            model.forEach((each, expected) -> assertThat(tree.get(each)).isEqualTo(expected));
        }
        Trees.assertHolds(tree, model);
        assertThat(tree.stats().height()).isGreaterThan(1);
    }

    @Test
    void valueThatWasNeverCommittedIsNotKept() {
        Tree<Long, Object> tree = new Tree<>(
                Comparator.<Long>naturalOrder(),
                5,
                Retention.OPEN_SNAPSHOTS,
                this::overflowAfterAppend,
                Tuning.forThisMachine());
        List<Object> held = new ArrayList<>(List.of(new Object()));
        WeakReference<Object> value = new WeakReference<>(held.get(0));

        assertThat(failsAt(0, () -> tree.put(1L, held.remove(0)))).isTrue();

        System.gc();
        assertThat(value.refersTo(null)).isTrue();
        assertThat(tree.get(1L)).isNull();
    }

    /** Nodes are reused, so what one change noted as its sibling can be what a later one latches. */
    @Test
    void backingOutGivesUpEachLatchOnce() {
        List<Long> unlatched = new ArrayList<>();
        Tree<Long, Long> tree = Trees.empty(5, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> {
            if (step == Step.UNLATCH) {
                unlatched.add(subject);
            } else if (step == Step.NEW_VERSION) {
                mayFail();
            }
        });
        Random random = new Random(1);
        for (long i = 0; i < 3000; i++) {
            long key = random.nextInt(12);
            for (int chance = 0; !tryWrite(tree, key, i % 60 < 30 ? (Long) i : null, chance); chance++) {
                assertThat(unlatched).isNotEmpty().doesNotHaveDuplicates();
                unlatched.clear();
            }
        }
    }

    private static void toggle(Tree<Long, Long> tree, Map<Long, Long> model, Long key) {
        Long previous = model.containsKey(key) ? model.remove(key) : model.put(key, key);
        assertThat((previous == null ? tree.put(key, key) : tree.delete(key)).previous())
                .isEqualTo(previous);
    }

    @ParameterizedTest
    @EnumSource
    void snapshotThatFailsToOpenKeepsNoVersion(Retention retention) {
        Tree<Long, Long> tree = Trees.fill(Trees.empty(5, retention, overflowing(1)), 20);
        try (Snapshot<Long, Long> held = tree.snapshot()) {
            Trees.hammer(tree, 1, 100);
            List<Supplier<Snapshot<Long, Long>>> ways =
                    List.of(tree::snapshot, tree::freshSnapshot, () -> tree.snapshotAt(held.version()));
            for (Supplier<Snapshot<Long, Long>> way : ways) {
                int step = 0;
                while (failsAt(step, () -> way.get().close())) {
                    tree.asKeeper(Runnable::run);
                    assertThat(tree.picture().openSnapshots()).isEqualTo(Map.of(held.version(), 1));
                    assertThat(tree.picture().seats()).isEmpty();
                    step++;
                }
                assertThat(step).isGreaterThan(5);
            }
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
