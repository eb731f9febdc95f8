package org.cmvbt.model.internal.register;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.cmvbt.model.internal.call.Budget;
import org.cmvbt.model.internal.call.Call;
import org.cmvbt.model.internal.call.Call.Outcome;
import org.cmvbt.model.internal.call.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterJudgeIT {
    private static final int HISTORIES = Integer.getInteger("histories", 20_000);
    private static final Budget AMPLE = new Budget(Duration.ofHours(1), 1L << 30);

    private record Tally(int held, int violated, List<Object> disagreed) {}

    @Test
    void agreesWithBruteForce() {
        Tally tally = compare(HISTORIES, call -> call);
        assertThat(tally.disagreed()).isEmpty();
        assertThat(List.of(tally.held(), tally.violated())).allMatch(count -> count > HISTORIES / 5, "common");
    }

    @ParameterizedTest
    @CsvSource({"UNKNOWN, FAILED", "UNKNOWN, OK", "FAILED, UNKNOWN"})
    void theComparisonCatchesAJudgeThatMistakesAnOutcome(Outcome real, Outcome mistaken) {
        UnaryOperator<Call<Access>> mistake = call -> call.outcome() == real ? with(call, mistaken) : call;
        assertThat(compare(1000, mistake).disagreed()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"5, 5, 0.01", "20, 0, 0.02"})
    void findsOneStaleReadInALongHistory(int clients, int values, double timeOuts) {
        List<Call<Access>> calls = new SimulatedRegister(clients, 1, values, timeOuts).history(10_000, new Random(1));
        assertThat(RegisterJudge.judge(calls, AMPLE)).isInstanceOf(Verdict.Holds.class);
        long end = calls.stream().mapToLong(Call::end).max().orElseThrow();
        Call<Access> stale = new Call<>(10_001, end + 1, end + 2, Outcome.OK, Access.read(0L, null));
        calls.add(stale);
        Verdict.Violated violated = (Verdict.Violated) RegisterJudge.judge(calls, AMPLE);
        assertThat(violated.calls()).startsWith(stale).hasSizeLessThan(5);
    }

    @Test
    void aTimeOutMayCoverUpAWriteWithTheValueThatWasThere() {
        List<Call<Access>> calls = List.of(
                new Call<>(1, 0, 1, Outcome.OK, Access.write(null, "a")),
                new Call<>(2, 2, 2, Outcome.UNKNOWN, Access.write(null, "a")),
                new Call<>(3, 2, 5, Outcome.OK, Access.write(null, "unseen")),
                new Call<>(4, 2, 4, Outcome.OK, Access.cas(null, "a", "b")),
                new Call<>(5, 6, 7, Outcome.OK, Access.read(null, "b")));
        assertThat(RegisterJudge.judge(calls, AMPLE)).isInstanceOf(Verdict.Holds.class);
    }

    @Test
    void pastEitherBudgetThereIsNoVerdict() {
        List<Call<Access>> calls = new SimulatedRegister(5, 1, 5, 0).history(1000, new Random(1));
        assertThat(RegisterJudge.judge(calls, new Budget(Duration.ZERO, 1L << 30)))
                .isInstanceOf(Verdict.Undecided.class);
        assertThat(RegisterJudge.judge(calls, new Budget(Duration.ofHours(1), 10_000)))
                .isInstanceOf(Verdict.Undecided.class);
    }

    @Test
    void aKeyPastTheBudgetDoesNotHideAWrongOne() {
        List<Call<Access>> calls = new SimulatedRegister(5, 1, 5, 0).history(1000, new Random(1));
        calls.add(new Call<>(1001, 0, 1, Outcome.OK, Access.read("other", 7L)));
        assertThat(RegisterJudge.judge(calls, new Budget(Duration.ofHours(1), 10_000)))
                .isInstanceOf(Verdict.Violated.class);
    }

    /** Judges random histories, of which the judge gets each call as the function makes it. */
    private static Tally compare(int histories, UnaryOperator<Call<Access>> seenByJudge) {
        Random random = new Random(1);
        int held = 0;
        List<Object> disagreed = new ArrayList<>();
        for (int i = 0; i < histories; i++) {
            List<Call<Access>> calls = new SimulatedRegister(
                            1 + random.nextInt(5),
                            1 + random.nextInt(5) / 4,
                            random.nextInt(4),
                            random.nextInt(3) * 0.2)
                    .history(3 + random.nextInt(9), random);
            for (int damage = random.nextInt(6); damage > 0; damage--) {
                int place = random.nextInt(calls.size());
                calls.set(place, damaged(calls.get(place), random));
            }
            Collections.shuffle(calls, random);
            boolean holds = hasOrder(calls, Map.of());
            Verdict verdict =
                    RegisterJudge.judge(calls.stream().map(seenByJudge).toList(), AMPLE);
            held += holds ? 1 : 0;
            if (!(holds ? verdict instanceof Verdict.Holds : isShownBy(verdict, calls))) {
                disagreed.add(List.of(calls, verdict));
            }
        }
        return new Tally(held, histories - held, disagreed);
    }

    /** The reads that the verdict leaves out must not be needed to show the violation. */
    private static boolean isShownBy(Verdict verdict, List<Call<Access>> calls) {
        return verdict instanceof Verdict.Violated violated
                && !hasOrder(
                        calls.stream()
                                .filter(call -> call.action().writes()
                                        || violated.calls().contains(call))
                                .toList(),
                        Map.of());
    }

    private static Call<Access> damaged(Call<Access> call, Random random) {
        Access access = call.action();
        Long value = random.nextInt(5) == 0 ? null : Long.valueOf(random.nextInt(3));
        long start = random.nextInt(20);
        return switch (random.nextInt(4)) {
            case 0 -> with(call, List.of(Outcome.values()).get(random.nextInt(3)));
            case 1 -> new Call<>(call.number(), start, start + random.nextInt(3), call.outcome(), access);
            default ->
                new Call<>(
                        call.number(),
                        call.start(),
                        call.end(),
                        call.outcome(),
                        switch (access.kind()) {
                            case READ -> Access.read(access.key(), value);
                            case WRITE -> Access.write(access.key(), value);
                            case CAS -> Access.cas(access.key(), value, access.left());
                        });
        };
    }

    private static Call<Access> with(Call<Access> call, Outcome outcome) {
        return new Call<>(call.number(), call.start(), call.end(), outcome, call.action());
    }

    /** Tries every call that may be next, on all keys at once. */
    private static boolean hasOrder(List<Call<Access>> rest, Map<Object, Object> state) {
        if (rest.stream().noneMatch(Call::isOk)) {
            return true;
        }
        for (Call<Access> next : rest) {
            Access access = next.action();
            if (next.outcome() != Outcome.FAILED
                    && rest.stream().noneMatch(other -> other.isOk() && other.end() < next.start())
                    && (access.kind() == Access.Kind.WRITE
                            || Objects.equals(access.found(), state.get(access.key())))) {
                List<Call<Access>> others = new ArrayList<>(rest);
                others.remove(next);
                Map<Object, Object> after = new HashMap<>(state);
                after.put(access.key(), access.left());
                if (hasOrder(others, after)) {
                    return true;
                }
            }
        }
        return false;
    }
}
