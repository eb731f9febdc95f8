package org.cmvbt.jepsen.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.junit.jupiter.api.Test;

/** Small histories seldom make the search guess twice, so its learning is tried on random rules, which do. */
class OrderSearchTest {
    private static final int POINTS = 7;

    @Test
    void findsAnOrderExactlyWhereThereIsOne() {
        Random random = new Random(1);
        int fitted = 0;
        for (int i = 0; i < 1500; i++) {
            List<Alternatives<String>> rules = Stream.generate(() -> rule(random))
                    .limit(25 + random.nextInt(20))
                    .toList();
            boolean exists = canExtend(new int[POINTS], 1, rules);
            PointOrder order = sortedPoints();
            SearchResult result = OrderSearch.run(
                    order,
                    broken(rules, order),
                    rule(random).options(),
                    () -> false,
                    new Budget(Duration.ofHours(1), 1L << 30).startSpending());
            assertThat(result).as("%s", rules).isEqualTo(exists ? SearchResult.FITS : SearchResult.IMPOSSIBLE);
            assertThat(broken(rules, order).broken(1).isEmpty()).isEqualTo(exists);
            PointOrder again = sortedPoints();
            assertThat(Cases.of(again, List.of(), broken(rules, again), Integer.MAX_VALUE) == null)
                    .isEqualTo(exists);
            fitted += exists ? 1 : 0;
        }
        assertThat(fitted).isBetween(300, 1200);
    }

    private static Alternatives<String> rule(Random random) {
        return new Alternatives<>(
                random.ints(2 + random.nextInt(3) / 2, 0, POINTS)
                        .mapToObj(first -> new Before<>(first, (first + 1 + random.nextInt(POINTS - 1)) % POINTS, ""))
                        .toList(),
                () -> "");
    }

    private static PointOrder sortedPoints() {
        PointOrder order = new PointOrder();
        IntStream.range(0, POINTS).forEach(order::addPoint);
        order.sort();
        return order;
    }

    private static Rules<String> broken(List<Alternatives<String>> rules, PointOrder order) {
        return most -> rules.stream()
                .filter(rule -> rule.options().stream().noneMatch(order::keeps))
                .limit(most)
                .toList();
    }

    /** Tries every order. A point that has no place yet has 0, and comes after all that have one. */
    private static boolean canExtend(int[] places, int next, List<Alternatives<String>> rules) {
        for (Alternatives<String> rule : rules) {
            if (rule.options().stream()
                    .allMatch(it -> places[it.second()] != 0
                            && (places[it.first()] == 0 || places[it.first()] > places[it.second()]))) {
                return false;
            }
        }
        for (int point = 0; point < POINTS; point++) {
            if (places[point] == 0) {
                places[point] = next;
                if (canExtend(places, next + 1, rules)) {
                    return true;
                }
                places[point] = 0;
            }
        }
        return next > POINTS;
    }
}
