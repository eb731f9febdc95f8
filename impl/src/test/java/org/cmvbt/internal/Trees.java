package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;

/** Trees to test on, and what most tests want to know about one. */
public final class Trees {
    private Trees() {}

    public static Tree<Long, Long> empty(int capacity, Retention retention) {
        return empty(capacity, retention, StepHook.NONE);
    }

    public static Tree<Long, Long> empty(int capacity, Retention retention, StepHook hook) {
        return new Tree<>(
                Comparator.naturalOrder(),
                capacity,
                retention,
                hook,
                hook instanceof Stepper stepper ? stepper.tuning() : Tuning.forThisMachine());
    }

    /** Maps the keys from 0 up to the limit to themselves. */
    public static Tree<Long, Long> fill(Tree<Long, Long> tree, int limit) {
        for (long key = 0; key < limit; key++) {
            tree.put(key, key);
        }
        return tree;
    }

    /** Puts and deletes random keys below the limit, in equal shares, in both the tree and the model. */
    public static void churn(
            Tree<Long, Long> tree, NavigableMap<Long, Long> model, int limit, int writes, Random random) {
        for (int i = 0; i < writes; i++) {
            long key = random.nextInt(limit);
            long value = random.nextLong();
            if (random.nextBoolean()) {
                assertThat(tree.put(key, value).previous()).isEqualTo(model.put(key, value));
            } else {
                assertThat(tree.delete(key).previous()).isEqualTo(model.remove(key));
            }
        }
    }

    /** Overwrites one key again and again, which kills a node every few writes. */
    public static void hammer(Tree<Long, Long> tree, long key, int writes) {
        for (long i = 0; i < writes; i++) {
            tree.put(key, -i);
        }
    }

    public static <K, V> List<Map.Entry<K, V>> rows(Snapshot<K, V> snapshot) {
        List<Map.Entry<K, V>> rows = new ArrayList<>();
        snapshot.scan(null, null).forEachRemaining(rows::add);
        return rows;
    }

    public static <K, V> List<Map.Entry<K, V>> rows(Map<K, V> model) {
        return model.entrySet().stream().map(Map.Entry::copyOf).toList();
    }

    public static <K, V> void assertHolds(Tree<K, V> tree, Map<K, V> model) {
        try (Snapshot<K, V> snapshot = tree.snapshot()) {
            assertThat(rows(snapshot)).isEqualTo(rows(model));
        }
        assertSound(tree);
    }

    public static void assertSound(Tree<?, ?> tree) {
        assertThat(Invariants.check(tree.picture())).isEmpty();
    }

    public static <K, V> Picture.NodePicture<K, V> newestRoot(Picture<K, V> picture) {
        return picture.node(picture.roots().get(picture.roots().size() - 1).node());
    }
}
