package org.cmvbt.model.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;

@StatisticsReport(onFailureOnly = true)
class JudgeAgainstBruteForceIT {
    @Provide
    Arbitrary<List<Operation<Long, String>>> valid() {
        return Arbitraries.randomValue(random -> new SmallHistory(random.nextLong()).operations());
    }

    @Provide
    Arbitrary<List<Operation<Long, String>>> damaged() {
        return Arbitraries.randomValue(
                random -> new SmallHistory(random.nextLong()).damage().operations());
    }

    /** Up to six overlapping writes of two values to one key, and up to five gets that found whatever they like. */
    @Provide
    Arbitrary<List<Operation<Long, String>>> guessedReads() {
        return Arbitraries.randomValue(random -> {
            List<Operation<Long, String>> operations = new ArrayList<>();
            String previous = null;
            for (long version = 1, last = random.nextLong(1, 7); version <= last; version++) {
                String value = random.nextBoolean() ? "a" : "b";
                operations.add(new Write<>(
                        Write.Kind.PUT,
                        0L,
                        null,
                        value,
                        version - random.nextInt(6),
                        version + random.nextInt(9),
                        true,
                        version,
                        previous));
                previous = value;
            }
            for (int gets = 1 + random.nextInt(5); gets > 0; gets--) {
                long start = random.nextInt(10);
                operations.add(new Get<>(0L, start, start + random.nextInt(2), random.nextBoolean() ? "a" : "b"));
            }
            return operations;
        });
    }

    @Property(tries = 2_000)
    void validHistoriesRaiseNoAlarm(@ForAll("valid") List<Operation<Long, String>> operations) {
        assertThat(BruteForceJudge.brokenRules(operations)).isEmpty();
        assertThat(Judge.judge(History.of(operations))).isEmpty();
    }

    @Property(tries = 30_000)
    void damagedHistoriesGetTheFirstRuleThatTheyBreak(@ForAll("damaged") List<Operation<Long, String>> operations) {
        List<Rule> broken = BruteForceJudge.brokenRules(operations);
        assertThat(ruleOf(History.of(operations))).isEqualTo(broken.stream().findFirst());

        // Writes that do not replay have no linearization either, so that pair counts as one rule.
        List<Rule> causes = broken.equals(List.of(Rule.WRITE_RESULT, Rule.READ)) ? List.of(Rule.WRITE_RESULT) : broken;
        Statistics.collect(causes.size() > 1 ? "several" : causes.toString());
        Statistics.coverage(coverage -> {
            EnumSet.range(Rule.UNIQUE_VERSION, Rule.SNAPSHOT_STALE).stream()
                    .forEach(rule -> coverage.check(List.of(rule).toString()).count(n -> n >= 20));
            coverage.check("several").percentage(p -> p > 5);
            coverage.check("[]").percentage(p -> p > 20);
        });
    }

    @Property(tries = 10_000)
    void repeatedValuesNeedNoSearch(@ForAll("guessedReads") List<Operation<Long, String>> operations) {
        Optional<Rule> expected =
                BruteForceJudge.brokenRules(operations).stream().findFirst();
        assertThat(ruleOf(History.of(operations))).isEqualTo(expected);

        Statistics.collect(expected.isPresent());
        Statistics.coverage(coverage ->
                Stream.of(true, false).forEach(broken -> coverage.check(broken).percentage(p -> p > 20)));
    }

    @Property(tries = 5_000)
    void theOperationsNamedShowTheViolation(@ForAll("damaged") List<Operation<Long, String>> damaged) {
        List<Operation<Long, String>> operations = damaged.stream().distinct().toList();
        Judge.judge(History.of(operations)).ifPresent(violation -> {
            List<Operation<Long, String>> shown = violation.operations();
            Predicate<Operation<Long, String>> background = switch (violation.rule()) {
                // What a read may find depends on all writes, and on the reads before it.
                case READ ->
                    other -> (other instanceof Write<Long, String> write && write.applied())
                            || other.precedes(shown.get(0));
                case SCAN_CONTENT -> other -> other instanceof Write;
                default -> other -> false;
            };
            assertThat(operations).containsAll(shown);
            assertThat(BruteForceJudge.brokenRules(operations.stream()
                            .filter(background.or(shown::contains))
                            .toList()))
                    .contains(violation.rule());
        });
    }

    @Property(tries = 5_000)
    void digestsGiveTheVerdictOfTheRows(@ForAll("damaged") List<Operation<Long, String>> operations) {
        List<Operation<Long, String>> digested =
                operations.stream().map(JudgeAgainstBruteForceIT::digested).toList();
        assertThat(ruleOf(History.of(digested))).isEqualTo(ruleOf(History.of(operations)));
    }

    @Property(tries = 2_000)
    void anotherOrderGivesTheSameRule(
            @ForAll("damaged") List<Operation<Long, String>> operations, @ForAll Random random) {
        List<Operation<Long, String>> shuffled = new ArrayList<>(operations);
        Collections.shuffle(shuffled, random);

        assertThat(ruleOf(History.of(shuffled))).isEqualTo(ruleOf(History.of(operations)));
    }

    private static Operation<Long, String> digested(Operation<Long, String> operation) {
        if (operation instanceof Scan<Long, String> s && s.rows() instanceof Rows.Listed<Long, String> rows) {
            RowDigest<Long, String> digest = new RowDigest<>(Long::compare);
            rows.entries().forEach(row -> digest.add(row.getKey(), row.getValue()));
            return new Scan<>(s.source(), s.version(), s.from(), s.to(), s.start(), s.end(), digest.rows());
        }
        return operation;
    }

    private static Optional<Rule> ruleOf(History<?, ?> history) {
        return Judge.judge(history).map(Violation::rule);
    }
}
