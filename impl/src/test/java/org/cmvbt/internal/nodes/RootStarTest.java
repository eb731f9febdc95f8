package org.cmvbt.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.internal.steps.StepHook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootStarTest {
    private static final int ROOTS = 20_000;

    /** Entry n has version 10 n. All but the newest {@code kept} entries are freed along the way. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 100, 5000, ROOTS})
    void anyKeptRootIsFoundInLogarithmicallyManyHops(int kept) {
        RootStar<Long, Long> rootStar = new RootStar<>(leaf(0), StepHook.NONE);
        List<Root<Long, Long>> entries = new ArrayList<>(List.of(rootStar.newest()));
        for (int n = 1; n < ROOTS; n++) {
            rootStar.appendAndCommit(new Root<>(leaf(n), 10L * n, rootStar.newest()));
            entries.add(rootStar.newest());
            if (n >= kept) {
                entries.get(n - kept).free();
            }
        }

        int log = Integer.SIZE - Integer.numberOfLeadingZeros(kept);
        for (long n = (long) ROOTS - kept; n < ROOTS; n++) {
            assertThat(rootStar.at(10 * n).id).isEqualTo(n);
            assertThat(rootStar.at(10 * n + 9).id).isEqualTo(n);
            int hops = 0;
            for (Root<Long, Long> root = rootStar.newest(); root.version > 10 * n; root = root.toward(10 * n)) {
                hops++;
            }
            assertThat(hops).isLessThanOrEqualTo(n == ROOTS - 1 ? 0 : 3 * log);
        }
    }

    private static Leaf<Long, Long> leaf(long id) {
        return new Leaf<>(id, Capacity.MIN, StepHook.NONE);
    }
}
