package org.cmvbt.model.internal.workload;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.cmvbt.model.internal.workload.Generator.Recipe;
import org.junit.jupiter.api.Test;

class GeneratorTest {
    @Test
    void paperWorkloadIsTenThousandInsertsAndThenASteadyMix() {
        List<Request<Long, Long>> requests =
                Generator.paper(new Recipe(30_000, 75, 0, 1)).requests();
        assertThat(requests.subList(0, 10_000)).allMatch(request -> request.kind() == Kind.INSERT);
        Map<Kind, Long> mix = requests.stream().skip(10_000).collect(groupingBy(Request::kind, counting()));
        assertThat(mix.get(Kind.UPDATE)).isBetween(14_700L, 15_300L);
        assertThat(mix.get(Kind.INSERT) - mix.get(Kind.DELETE)).isBetween(0L, 1L);
        Set<Long> live = new HashSet<>();
        assertThat(requests.stream()
                        .filter(request -> !switch (request.kind()) {
                            case INSERT -> live.add(request.key());
                            case DELETE -> live.remove(request.key());
                            default -> live.contains(request.key());
                        }))
                .as("rejected writes")
                .isEmpty();
    }

    @Test
    void skewConcentratesUpdatesOnFewKeys() {
        assertThat(writesToHottestKey(0)).isLessThan(20);
        assertThat(writesToHottestKey(1.4)).isGreaterThan(2_000);
    }

    @Test
    void stressContendsWithEveryKindOfWrite() {
        assertThat(Generator.stress(new Recipe(1_000, 1)).requests().stream()
                        .filter(Request::contended)
                        .map(Request::kind))
                .contains(Kind.values());
    }

    @Test
    void everySizeIsMetExactly() {
        for (int size = 1; size < 300; size++) {
            Recipe recipe = new Recipe(size, size % 101, size % 3, size);
            for (Workload<Long, Long> workload : List.of(Generator.paper(recipe), Generator.stress(recipe))) {
                assertThat(workload.size()).isEqualTo(size);
                assertThat(workload.phaseEnds()).isSorted().endsWith(size);
            }
        }
    }

    @Test
    void seedDecidesTheWorkload() {
        assertThat(Generator.stress(new Recipe(500, 1)))
                .isEqualTo(Generator.stress(new Recipe(500, 1)))
                .isNotEqualTo(Generator.stress(new Recipe(500, 2)));
    }

    private static long writesToHottestKey(double skew) {
        return Collections.max(Generator.paper(new Recipe(20_000, 100, skew, 1)).requests().stream()
                .collect(groupingBy(Request::key, counting()))
                .values());
    }
}
