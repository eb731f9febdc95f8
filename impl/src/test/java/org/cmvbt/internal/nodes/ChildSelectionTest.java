package org.cmvbt.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cmvbt.Retention;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.Trees;
import org.cmvbt.internal.keys.KeyRange;

class ChildSelectionTest {
    private static final int KEYS = 600;

    @Property(tries = 60)
    void iterativeAndSweepLineChooseTheSameChildren(
            @ForAll @IntRange(min = 5, max = 40) int capacity, @ForAll long seed) {
        Random random = new Random(seed);
        Tree<Long, Long> tree = Trees.fill(Trees.empty(capacity, Retention.ALL_VERSIONS), KEYS);
        long first = tree.snapshot().version();
        Trees.churn(tree, new TreeMap<>(tree.snapshot().asMap()), KEYS, 3000, random);
        long last = tree.snapshot().version();

        int selected = 0;
        for (int i = 0; i < 50; i++) {
            long version = random.nextLong(first, last + 1);
            Long from = random.nextInt(5) == 0 ? null : (Long) random.nextLong(KEYS);
            Long to = random.nextInt(5) == 0 ? null : (Long) random.nextLong(from == null ? 0 : from, KEYS);
            KeyRange<Long> range =
                    new KeyRange<>(Comparator.naturalOrder(), from, random.nextBoolean(), to, random.nextBoolean());
            selected += compareBelow(tree.rootStar().at(version), version, range);
        }
        assertThat(selected).isGreaterThan(50);
    }

    private static int compareBelow(Node<Long, Long> node, long version, KeyRange<Long> range) {
        int selected = 0;
        if (node instanceof Inner<Long, Long> inner) {
            for (int slot : selectBothWays(inner, inner.countAt(version), range)) {
                selected += 1 + compareBelow(inner.child(slot), version, range);
            }
        }
        return selected;
    }

    static <K, V> List<Integer> selectBothWays(Inner<K, V> node, int count, KeyRange<K> range) {
        Selection<K, V> iterative = new Selection<>(range);
        iterative.selectIteratively(node, count);
        Selection<K, V> sweepLine = new Selection<>(range);
        sweepLine.selectBySweepLine(node, count);
        Selection<K, V> usual = new Selection<>(range);
        usual.select(node, count);
        assertThat(slots(iterative)).isEqualTo(slots(sweepLine)).isEqualTo(slots(usual));
        return slots(sweepLine);
    }

    private static List<Integer> slots(Selection<?, ?> selection) {
        return IntStream.range(0, selection.size()).mapToObj(selection::slot).toList();
    }
}
