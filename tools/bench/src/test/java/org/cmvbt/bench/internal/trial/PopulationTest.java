package org.cmvbt.bench.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PopulationTest {
    private static Population population(Contender contender) {
        return new Population(contender, Retention.ALL_VERSIONS, Keys.LONG, 20_000);
    }

    @Test
    void contendersGetTheSameKeys() {
        Population tree = population(Contender.CMVBT);
        Population h2 = population(Contender.H2);
        long[] loaded = tree.live.clone();

        tree.churn(1_000, 60);
        h2.churn(1_000, 60);

        assertThat(tree.live).isEqualTo(h2.live).isNotEqualTo(loaded);
        tree.verify();
        h2.verify();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 100})
    void writesHaveTheShareOfUpdatesThatWasAskedFor(int updatePercent) {
        Population population = population(Contender.SKIP_LIST);
        long[] before = population.live.clone();

        long writes = population.churn(2_000, updatePercent);

        long replaced = IntStream.range(0, before.length)
                .filter(i -> before[i] != population.live[i])
                .count();
        assertThat(100 - 100.0 * 2 * replaced / writes).isBetween(updatePercent - 4.0, updatePercent + 4.0);
    }

    @Test
    void mapThatLosesOrSwapsAKeyFailsItsTrial() {
        Population population = population(Contender.CMVBT);
        Session session = new Session();
        session.setCurrent(population);

        population.store.delete(population.live[0]);
        assertThatThrownBy(() -> new MapTrials.Scans(0, 1).run(session)).hasMessageContaining("19999 rows");

        population.store.insert(population.live[0] + 1, 0L);
        assertThatThrownBy(population::verify).hasMessageContaining("other keys");
    }
}
