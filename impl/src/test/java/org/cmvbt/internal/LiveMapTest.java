package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.Test;

/** What the live map promises beyond giving the same answers as the JDK's on one thread. */
class LiveMapTest {
    private final Tree<Long, Long> tree = Trees.fill(Trees.empty(5, Retention.OPEN_SNAPSHOTS), 100);
    private final ConcurrentNavigableMap<Long, Long> map = tree.asMap();

    @Test
    void everyReadSeesAWriteThatIsLaterThanAStalledOne() {
        try (Stepper stepper = new Stepper(2)) {
            Tree<Long, Long> stepped = Trees.fill(Trees.empty(5, Retention.OPEN_SNAPSHOTS, stepper), 20);
            ConcurrentNavigableMap<Long, Long> live = stepped.asMap();
            stepper.start(() -> stepped.put(0L, -1L)).runThrough(Step.APPEND);

            live.put(50L, 50L);

            assertThat(live.lastEntry()).isEqualTo(Map.entry(50L, 50L));
            assertThat(live.size()).isEqualTo(21);
            assertThat(List.copyOf(live.values()))
                    .startsWith(0L)
                    .endsWith(19L, 50L)
                    .hasSize(21);
        }
    }

    @Test
    void anAbandonedIteratorHoldsNothingBackAndCanStillGoOn() {
        Iterator<Long> keys = map.keySet().iterator();
        List<Long> seen = new ArrayList<>(List.of(keys.next()));

        LongStream.range(0, 100).forEach(key -> Trees.hammer(tree, key, 100));

        assertThat(tree.picture().seats()).isEmpty();
        assertThat(tree.stats().oldestOpenSnapshot()).isEmpty();
        assertThat(tree.stats().graveyardSize()).isLessThan(tree.stats().nodes());
        keys.forEachRemaining(seen::add);
        assertThat(seen).isEqualTo(LongStream.range(0, 100).boxed().toList());
    }

    @Test
    void sizeVisitsNoNodeAndCountsTheTreesOwnWrites() {
        List<Step> steps = new ArrayList<>();
        Tree<Long, Long> watched =
                Trees.fill(Trees.empty(5, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> steps.add(step)), 50);
        watched.delete(1L);
        watched.delete(1L);
        watched.insert(2L, 0L);
        watched.update(3L, 0L);
        steps.clear();

        assertThat(watched.asMap().size()).isEqualTo(49);
        assertThat(watched.asMap().descendingMap().keySet().size()).isEqualTo(49);
        assertThat(steps).isEmpty();
    }

    /** All are equal, as entities with one id are. */
    private record Account(int balance) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Account;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    @Test
    void computeNoticesAChangeToAnEqualValue() {
        ConcurrentNavigableMap<Long, Account> accounts =
                new Tree<Long, Account>(Comparator.naturalOrder(), 5, Retention.OPEN_SNAPSHOTS).asMap();
        accounts.put(1L, new Account(0));

        accounts.compute(1L, (key, account) -> {
            if (account.balance() == 0) {
                accounts.put(key, new Account(10));
            }
            return new Account(account.balance() + 1);
        });

        assertThat(accounts.get(1L).balance()).isEqualTo(11);
    }

    @Test
    void removeIfSparesARowThatHasChangedSinceItWasTested() {
        assertThat(map.headMap(1L).values().removeIf(value -> map.put(0L, 7L) != null))
                .isFalse();
        assertThat(map).containsEntry(0L, 7L);
    }

    @Test
    void aKeyOfAnotherTypeIsRefusedAndAFailedFunctionWritesNothing() {
        Object text = "text";
        assertThatThrownBy(() -> map.get(text)).isInstanceOf(ClassCastException.class);
        assertThatThrownBy(() -> map.merge(0L, 0L, Math::floorDiv)).isInstanceOf(ArithmeticException.class);
        assertThat(map).containsEntry(0L, 0L).hasSize(100);
    }

    @Test
    void equalsLooksBothWaysWhateverTheSize() {
        Map<Long, Long> lyingAboutItsSize = new TreeMap<>(Map.of(0L, 0L, 1L, 1L, 200L, 200L)) {
            @Override
            public int size() {
                return 2;
            }
        };

        assertThat(map.headMap(2L).equals(lyingAboutItsSize)).isFalse();
        assertThat(map.headMap(2L).keySet().equals(lyingAboutItsSize.keySet())).isFalse();
    }

    @Test
    void aConditionalWriteAsksItsArgumentWhetherTheValuesAreEqual() {
        Object equalToAll = new Object() {
            @Override
            public boolean equals(Object other) {
                return true;
            }

            @Override
            public int hashCode() {
                return 0;
            }
        };

        assertThat(map.remove(1L, equalToAll)).isTrue();
    }

    @Test
    void aSnapshotsEntriesDoNotClaimToBeSorted() {
        assertThat(tree.snapshot().asMap().entrySet().spliterator().hasCharacteristics(Spliterator.SORTED))
                .isFalse();
    }

    @Test
    void spliteratorsSayWhatTheJdksSay() {
        ConcurrentSkipListMap<Long, Long> jdk = new ConcurrentSkipListMap<>(map);
        assertThat(map.keySet().spliterator().characteristics())
                .isEqualTo(jdk.keySet().spliterator().characteristics());
        assertThat(map.values().spliterator().characteristics())
                .isEqualTo(jdk.values().spliterator().characteristics());
        Spliterator<Map.Entry<Long, Long>> entries = map.entrySet().spliterator();
        assertThat(entries.characteristics())
                .isEqualTo(jdk.entrySet().spliterator().characteristics());
        assertThat(map.descendingMap().entrySet().stream())
                .isSortedAccordingTo(
                        map.descendingMap().entrySet().spliterator().getComparator());
    }

    @Test
    void threadsLoseNoMergeAndPollEachEntryOnce() {
        IntStream.range(0, 40_000).parallel().forEach(i -> map.merge(100L + i % 200, 1L, Long::sum));
        assertThat(map.tailMap(100L).values()).hasSize(200).containsOnly(200L);

        Queue<Long> polled = new ConcurrentLinkedQueue<>();
        IntStream.range(0, 300)
                .parallel()
                .forEach(i -> polled.add(map.pollFirstEntry().getKey()));
        assertThat(polled).doesNotHaveDuplicates().hasSize(300);
        assertThat(map.size()).isZero();
    }
}
