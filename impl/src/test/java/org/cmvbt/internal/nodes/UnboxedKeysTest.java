package org.cmvbt.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.cmvbt.Retention;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.Trees;
import org.junit.jupiter.api.Test;

/** The search over primitives, and the general one that it must not be told apart from. */
class UnboxedKeysTest {
    @Test
    void searchAgreesWithTheJdksOnEveryRange() {
        long[] keys = LongStream.range(-15, 15).map(key -> 2 * key).toArray();
        keys[0] = Long.MIN_VALUE;
        keys[keys.length - 1] = Long.MAX_VALUE;
        long[] wanted = LongStream.concat(LongStream.range(-32, 32), LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE))
                .toArray();
        for (int from = 0; from < keys.length; from++) {
            for (int to = from + 1; to <= keys.length; to++) {
                for (long key : wanted) {
                    assertThat(UnboxedKeys.search(keys, from, to, key))
                            .isEqualTo(Arrays.binarySearch(keys, from, to, key));
                }
            }
        }
    }

    @Test
    void everyKindOfKeyAndOrderGivesWhatTreeMapGives() {
        agreesWithTreeMap(Comparator.<Long>naturalOrder(), key -> (long) key << 33);
        agreesWithTreeMap(Comparator.<Integer>naturalOrder(), key -> key);
        agreesWithTreeMap(Comparator.<Double>naturalOrder(), key -> key / 4.0);
        agreesWithTreeMap(Comparator.<String>naturalOrder(), Integer::toString);
        agreesWithTreeMap(Comparator.<Integer>reverseOrder(), key -> key);
        agreesWithTreeMap(Long::compareUnsigned, key -> (long) key);
    }

    @Test
    void textGivesWhatTreeMapGivesWhereHeadsSayLittle() {
        Comparator<String> natural = Comparator.naturalOrder();
        agreesWithTreeMap(natural, key -> "https://example.org/a/long/shared/prefix/" + key);
        agreesWithTreeMap(natural, key -> key % 3 + " ties for more than eight characters " + key);
        agreesWithTreeMap(natural, key -> "a".repeat(Math.abs(key) % 40) + (key < 0 ? "" : key % 7));
        agreesWithTreeMap(natural, key -> spelledIn("\0\1a", key));
        agreesWithTreeMap(natural, key -> spelledIn("a\u007f\u0080\u00fe\u00ff\u0100\u4e2d\ud83d\uffff", key));
        agreesWithTreeMap(natural.reversed(), key -> "user" + key);
        agreesWithTreeMap(String.CASE_INSENSITIVE_ORDER, key -> spelledIn("aB_c", key));
    }

    /** A different word for each number from -600 up, the first of them empty. */
    private static String spelledIn(String alphabet, int key) {
        StringBuilder word = new StringBuilder();
        for (int rest = key + 600; rest > 0; rest = (rest - 1) / alphabet.length()) {
            word.append(alphabet.charAt((rest - 1) % alphabet.length()));
        }
        return word.toString();
    }

    private static <K> void agreesWithTreeMap(Comparator<K> order, IntFunction<K> keyOf) {
        for (int capacity : List.of(5, 125, 400)) {
            Tree<K, Integer> tree = new Tree<>(order, capacity, Retention.OPEN_SNAPSHOTS);
            NavigableMap<K, Integer> model = new TreeMap<>(order);
            NavigableMap<K, Integer> live = tree.asMap();
            Random random = new Random(capacity);
            for (int i = 0; i < 5000; i++) {
                K key = keyOf.apply(random.nextInt(-600, 600));
                boolean put = random.nextInt(3) > 0;
                assertThat((put ? tree.put(key, i) : tree.delete(key)).previous())
                        .isEqualTo(put ? model.put(key, i) : model.remove(key));
                K near = keyOf.apply(random.nextInt(-600, 600));
                assertThat(live.floorEntry(near)).isEqualTo(model.floorEntry(near));
                assertThat(live.higherEntry(near)).isEqualTo(model.higherEntry(near));
            }
            Trees.assertHolds(tree, model);
        }
    }

    @Test
    void integerIsStillNoKeyOfAMapOfLongs() {
        NavigableMap<?, Long> view = Trees.fill(Trees.empty(5, Retention.ALL_VERSIONS), 20)
                .snapshot()
                .asMap();

        assertThatThrownBy(() -> view.get(1)).isInstanceOf(ClassCastException.class);
    }
}
