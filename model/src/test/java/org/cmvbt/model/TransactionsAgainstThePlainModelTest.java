package org.cmvbt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.model.internal.plain.PlainTransactions;

/** Interleaves up to four transactions on one thread, and compares every result with the plain model's. */
class TransactionsAgainstThePlainModelTest {
    private static final int KEYS = 24;

    enum Verb {
        BEGIN,
        GET,
        PUT,
        DELETE,
        SCAN,
        NEXT,
        COMMIT,
        CLOSE
    }

    record Step(int slot, Verb verb, int key, int number) {}

    /** One map's open transactions and their latest iterators. */
    private static final class Player {
        final Function<Isolation, Transaction<Integer, Integer>> begin;
        final Map<Integer, Transaction<Integer, Integer>> open = new HashMap<>();
        final Map<Integer, Iterator<Map.Entry<Integer, Integer>>> scans = new HashMap<>();

        Player(Function<Isolation, Transaction<Integer, Integer>> begin) {
            this.begin = begin;
        }

        Object play(Step step) {
            Transaction<Integer, Integer> transaction = open.computeIfAbsent(
                    step.slot(), free -> begin.apply(List.of(Isolation.values()).get(step.number() % 3)));
            int key = step.key();
            switch (step.verb()) {
                case BEGIN -> {}
                case GET -> {
                    return transaction.get(key);
                }
                // Few values, so that a key often gets back the one that it had.
                case PUT -> transaction.put(key, step.number() % 2);
                case DELETE -> transaction.delete(key);
                case SCAN ->
                    scans.put(
                            step.slot(),
                            transaction.scan(key < 2 ? null : key, step.number() > 7 ? null : key + step.number()));
                case NEXT -> {
                    Iterator<Map.Entry<Integer, Integer>> scan =
                            scans.getOrDefault(step.slot(), Collections.emptyIterator());
                    List<Object> rows = new ArrayList<>();
                    while (rows.size() < step.number() && scan.hasNext()) {
                        rows.add(scan.next());
                    }
                    return rows;
                }
                case COMMIT, CLOSE -> {
                    scans.remove(step.slot());
                    try (Transaction<Integer, Integer> ending = open.remove(step.slot())) {
                        if (step.verb() == Verb.COMMIT) {
                            ending.commit();
                            return "committed";
                        }
                    } catch (ConflictException conflict) {
                        return "conflict";
                    }
                }
            }
            return null;
        }
    }

    private static List<Object> compare(List<Step> steps, Function<Isolation, Transaction<Integer, Integer>> begin) {
        Player real = new Player(begin);
        Player plain = new Player(new PlainTransactions<Integer, Integer>(Map.of())::begin);
        List<Object> results = new ArrayList<>();
        for (Step step : steps) {
            results.add(real.play(step));
            assertThat(results.get(results.size() - 1)).as("%s", step).isEqualTo(plain.play(step));
        }
        return results;
    }

    private static TransactionalMap<Integer, Integer> newMap() {
        return ConcurrentMvbt.builder().capacity(5).buildTransactional();
    }

    @Property(tries = 300)
    void everyReadAndEveryCommitAgrees(@ForAll("scripts") List<Step> steps) {
        List<Object> results = compare(steps, newMap()::begin);

        Statistics.label("both outcomes")
                .collect(results.contains("conflict") && results.contains("committed"))
                .coverage(coverage -> coverage.check(true).count(tries -> tries >= 100));
    }

    @Example
    void comparisonNoticesALevelThatIsTooWeak() {
        assertThatThrownBy(() -> scripts().sampleStream().limit(300).forEach(steps -> {
                    TransactionalMap<Integer, Integer> map = newMap();
                    compare(steps, level -> map.begin(level == Isolation.SERIALIZABLE ? Isolation.SNAPSHOT : level));
                }))
                .isInstanceOf(AssertionError.class);
    }

    /** The first slot seldom comes up, so its transactions are long. */
    @Provide
    Arbitrary<List<Step>> scripts() {
        Arbitrary<Integer> slots =
                Arbitraries.frequency(Tuple.of(1, 0), Tuple.of(8, 1), Tuple.of(8, 2), Tuple.of(8, 3));
        Arbitrary<Verb> verbs = Arbitraries.oneOf(
                Arbitraries.of(Verb.class), Arbitraries.of(Verb.PUT, Verb.PUT, Verb.NEXT, Verb.COMMIT));
        return Combinators.combine(
                        slots,
                        verbs,
                        Arbitraries.integers().between(0, KEYS),
                        Arbitraries.integers().between(0, 9))
                .as(Step::new)
                .list()
                .ofMaxSize(600)
                .withSizeDistribution(RandomDistribution.uniform());
    }
}
