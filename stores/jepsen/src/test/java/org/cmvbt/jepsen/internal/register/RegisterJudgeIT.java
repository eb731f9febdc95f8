package org.cmvbt.jepsen.internal.register;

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
import java.util.stream.Stream;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterJudgeIT {
    private static final int HISTORIES = Integer.getInteger("histories", 20_000);
    private static final Budget AMPLE = new Budget(Duration.ofHours(1), 1L << 30);

    private record Tally(int held, int violated, List<Object> disagreed) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreesWithBruteForce(boolean appends) {
        Tally tally = compare(HISTORIES, appends, call -> call);
        assertThat(tally.disagreed()).isEmpty();
        assertThat(List.of(tally.held(), tally.violated())).allMatch(count -> count > HISTORIES / 5, "common");
    }

    @ParameterizedTest
    @CsvSource({"UNKNOWN, FAILED", "UNKNOWN, OK", "FAILED, UNKNOWN"})
    void theComparisonCatchesAJudgeThatMistakesAnOutcome(Outcome real, Outcome mistaken) {
        UnaryOperator<ClientCall<RegisterAccess>> mistake =
                call -> call.outcome() == real ? with(call, mistaken) : call;
        assertThat(compare(1000, false, mistake).disagreed()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"5, 5, 0.01", "20, 0, 0.02"})
    void findsOneStaleReadInALongHistory(int clients, int values, double timeOuts) {
        List<ClientCall<RegisterAccess>> calls =
                new SimulatedRegister(clients, 1, values, timeOuts).history(10_000, new Random(1));
        assertThat(RegisterJudge.judge(calls, AMPLE)).returns(Verdict.HOLDS, Judgement::verdict);
        long end = calls.stream().mapToLong(ClientCall::end).max().orElseThrow();
        ClientCall<RegisterAccess> stale =
                new ClientCall<>(10_001, end + 1, end + 2, Outcome.OK, RegisterAccess.read(0L, null));
        calls.add(stale);
        Judgement.Violated violated = (Judgement.Violated) RegisterJudge.judge(calls, AMPLE);
        assertThat(violated.calls()).startsWith(stale).hasSizeLessThan(5);
    }

    @Test
    void aTimeOutMayCoverUpAWriteWithTheValueThatWasThere() {
        List<ClientCall<RegisterAccess>> calls = List.of(
                new ClientCall<>(1, 0, 1, Outcome.OK, RegisterAccess.write(null, "a")),
                new ClientCall<>(2, 2, 2, Outcome.UNKNOWN, RegisterAccess.write(null, "a")),
                new ClientCall<>(3, 2, 5, Outcome.OK, RegisterAccess.write(null, "unseen")),
                new ClientCall<>(4, 2, 4, Outcome.OK, RegisterAccess.cas(null, "a", "b")),
                new ClientCall<>(5, 6, 7, Outcome.OK, RegisterAccess.read(null, "b")));
        assertThat(RegisterJudge.judge(calls, AMPLE)).returns(Verdict.HOLDS, Judgement::verdict);
    }

    @Test
    void theReplayRejectsAWrongOrder() {
        List<ClientCall<RegisterAccess>> calls = List.of(
                new ClientCall<>(1, 0, 3, Outcome.OK, RegisterAccess.write(null, "a")),
                new ClientCall<>(2, 1, 2, Outcome.OK, RegisterAccess.read(null, "a")),
                new ClientCall<>(3, 4, 5, Outcome.OK, RegisterAccess.read("other", null)));
        assertThat(Stream.of("012", "102", "021", "02")
                        .map(order -> order.chars()
                                .mapToObj(digit -> new Moment<>(calls.get(digit - '0'), false))
                                .toList())
                        .map(witness -> RegisterReplay.confirms(witness, calls)))
                .containsExactly(true, false, false, false);
    }

    @Test
    void pastEitherBudgetThereIsNoVerdict() {
        List<ClientCall<RegisterAccess>> calls = new SimulatedRegister(5, 1, 5, 0).history(1000, new Random(1));
        assertThat(RegisterJudge.judge(calls, new Budget(Duration.ZERO, 1L << 30)))
                .returns(Verdict.UNDECIDED, Judgement::verdict);
        assertThat(RegisterJudge.judge(calls, new Budget(Duration.ofHours(1), 10_000)))
                .returns(Verdict.UNDECIDED, Judgement::verdict);
    }

    @Test
    void aKeyPastTheBudgetDoesNotHideAWrongOne() {
        List<ClientCall<RegisterAccess>> calls = new SimulatedRegister(5, 1, 5, 0).history(1000, new Random(1));
        calls.add(new ClientCall<>(1001, 0, 1, Outcome.OK, RegisterAccess.read("other", 7L)));
        assertThat(RegisterJudge.judge(calls, new Budget(Duration.ofHours(1), 10_000)))
                .isInstanceOf(Judgement.Violated.class);
    }

    /** Judges random histories, of which the judge gets each call as the function makes it. */
    private static Tally compare(
            int histories, boolean appends, UnaryOperator<ClientCall<RegisterAccess>> seenByJudge) {
        Random random = new Random(1);
        int held = 0;
        List<Object> disagreed = new ArrayList<>();
        for (int i = 0; i < histories; i++) {
            List<ClientCall<RegisterAccess>> calls = new SimulatedRegister(
                            1 + random.nextInt(5),
                            1 + random.nextInt(5) / 4,
                            random.nextInt(4),
                            random.nextInt(3) * 0.2)
                    .history(3 + random.nextInt(appends ? 6 : 9), appends, random);
            for (int damage = random.nextInt(6); damage > 0; damage--) {
                int place = random.nextInt(calls.size());
                calls.set(place, damaged(calls.get(place), appends, random));
            }
            Collections.shuffle(calls, random);
            boolean holds = hasOrder(calls, Map.of());
            Judgement verdict =
                    RegisterJudge.judge(calls.stream().map(seenByJudge).toList(), AMPLE);
            held += holds ? 1 : 0;
            if (!(holds ? verdict.verdict() == Verdict.HOLDS : isShownBy(verdict, calls))) {
                disagreed.add(List.of(calls, verdict));
            }
        }
        return new Tally(held, histories - held, disagreed);
    }

    /** The reads that the verdict leaves out must not be needed to show the violation. */
    private static boolean isShownBy(Judgement verdict, List<ClientCall<RegisterAccess>> calls) {
        return verdict instanceof Judgement.Violated violated
                && !hasOrder(
                        calls.stream()
                                .filter(call -> call.action().writes()
                                        || violated.calls().contains(call))
                                .toList(),
                        Map.of());
    }

    private static ClientCall<RegisterAccess> damaged(ClientCall<RegisterAccess> call, boolean appends, Random random) {
        RegisterAccess access = call.action();
        Object value = random.nextInt(5) == 0
                ? null
                : appends ? "a" + "b".repeat(random.nextInt(2)) : Long.valueOf(random.nextInt(3));
        long start = random.nextInt(20);
        return switch (random.nextInt(4)) {
            case 0 -> with(call, List.of(Outcome.values()).get(random.nextInt(3)));
            case 1 -> new ClientCall<>(call.number(), start, start + random.nextInt(3), call.outcome(), access);
            default ->
                new ClientCall<>(
                        call.number(),
                        call.start(),
                        call.end(),
                        call.outcome(),
                        switch (access.kind()) {
                            case READ -> RegisterAccess.read(access.key(), value);
                            case WRITE -> RegisterAccess.write(access.key(), value);
                            case CAS -> RegisterAccess.cas(access.key(), value, access.left());
                            case APPEND -> RegisterAccess.append(access.key(), "ab");
                        });
        };
    }

    private static ClientCall<RegisterAccess> with(ClientCall<RegisterAccess> call, Outcome outcome) {
        return new ClientCall<>(call.number(), call.start(), call.end(), outcome, call.action());
    }

    /** Tries every call that may be next, on all keys at once. */
    private static boolean hasOrder(List<ClientCall<RegisterAccess>> rest, Map<Object, Object> state) {
        if (rest.stream().noneMatch(ClientCall::isOk)) {
            return true;
        }
        for (ClientCall<RegisterAccess> next : rest) {
            RegisterAccess access = next.action();
            if (next.outcome() != Outcome.FAILED
                    && rest.stream().noneMatch(other -> other.isOk() && other.end() < next.start())
                    && (!access.reads() || Objects.equals(access.found(), state.get(access.key())))) {
                List<ClientCall<RegisterAccess>> others = new ArrayList<>(rest);
                others.remove(next);
                Map<Object, Object> after = new HashMap<>(state);
                after.put(access.key(), SimulatedRegister.after(state.get(access.key()), access));
                if (hasOrder(others, after)) {
                    return true;
                }
            }
        }
        return false;
    }
}
