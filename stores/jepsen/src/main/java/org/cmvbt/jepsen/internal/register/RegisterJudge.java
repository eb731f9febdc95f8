package org.cmvbt.jepsen.internal.register;

import static java.util.Comparator.comparing;
import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Decides whether the calls on some registers are linearizable, which they are if those on each key are. */
public final class RegisterJudge {
    private static final String PROMISE = "Each call takes effect at one instant between its start and its end. "
            + "One that failed never does, and one of unknown outcome may at any later time.";

    private static final long FIRST_STEPS = 50_000;
    private static final long FIRST_STEPS_A_CALL = 8;
    private static final int MOST_CALLS_SHOWN = 20;

    private RegisterJudge() {}

    /** Judges calls in any order. Keys take turns with ever more steps, so a hard one cannot hide a wrong one. */
    public static Judgement judge(List<ClientCall<RegisterAccess>> calls, Budget budget) {
        Map<@Nullable Object, List<ClientCall<RegisterAccess>>> byKey = new LinkedHashMap<>();
        calls.forEach(call -> byKey.computeIfAbsent(call.action().key(), unused -> new ArrayList<>())
                .add(call));
        List<Register> registers = byKey.values().stream().map(Register::new).toList();
        List<Register> undecided = registers;
        Allowance allowance = budget.startSpending();
        Judgement gaveUp = null;
        for (long effort = 1; !undecided.isEmpty(); effort *= 8) {
            List<Register> harder = new ArrayList<>();
            for (Register register : undecided) {
                long steps = effort * (FIRST_STEPS + FIRST_STEPS_A_CALL * register.calls.size());
                SearchResult result = register.decide(allowance, steps);
                if (result == SearchResult.IMPOSSIBLE) {
                    return violation(register, register.narrowConflict(allowance, steps));
                } else if (result == SearchResult.OUT_OF_STEPS) {
                    harder.add(register);
                } else if (result != SearchResult.FITS) {
                    gaveUp = budget.usedUp(result, "the calls on " + name(register));
                }
            }
            undecided = harder;
        }
        if (gaveUp != null) {
            return gaveUp;
        }
        List<Moment<RegisterAccess>> witness = merged(registers);
        return Judgement.onceConfirmed(
                RegisterReplay.confirms(witness, calls),
                "linearizable, in " + Words.count(calls.size(), "call"),
                witness);
    }

    /** Each call takes effect once it and all before it on its key have begun, which gives one order for all keys. */
    private static List<Moment<RegisterAccess>> merged(List<Register> registers) {
        record Timed(long time, ClientCall<RegisterAccess> call) {}
        List<Timed> all = new ArrayList<>();
        for (Register register : registers) {
            long time = Long.MIN_VALUE;
            for (ClientCall<RegisterAccess> call : register.order) {
                time = Math.max(time, call.start());
                all.add(new Timed(time, call));
            }
        }
        all.sort((a, b) -> Long.compare(a.time(), b.time()));
        return all.stream().map(timed -> new Moment<>(timed.call(), false)).toList();
    }

    private static String name(Register register) {
        Object key = register.calls.get(0).action().key();
        return key == null ? "the register" : "key " + show(key);
    }

    private static Judgement violation(Register register, List<ClientCall<RegisterAccess>> conflict) {
        ClientCall<RegisterAccess> last = conflict.get(conflict.size() - 1);
        List<ClientCall<RegisterAccess>> shown =
                conflict.subList(Math.max(0, conflict.size() - MOST_CALLS_SHOWN), conflict.size());
        Set<ClientCall<?>> calls = new LinkedHashSet<>(List.of(last));
        calls.addAll(shown);
        shown.forEach(call -> source(register, call).ifPresent(calls::add));
        String explanation;
        if (conflict.size() == 1) {
            explanation = "On %s, %s found %s, %s."
                    .formatted(name(register), last.name(), show(last.action().found()), whyNot(register, last));
        } else {
            String earlier =
                    shown.size() < conflict.size() ? (conflict.size() - shown.size()) + " earlier calls, " : "";
            String others = shown.subList(0, shown.size() - 1).stream()
                    .map(RegisterJudge::mention)
                    .collect(Collectors.joining(", "));
            explanation = "On %s, no order fits the times and results of %s and %s, whichever other calls took effect."
                    .formatted(name(register), earlier + others, mention(last));
        }
        return new Judgement.Violated(
                "linearizability", null, explanation, PROMISE, List.copyOf(calls), List.of(), null);
    }

    private static String mention(ClientCall<RegisterAccess> call) {
        return call.name() + " (" + call.describe() + ")";
    }

    private static String whyNot(Register register, ClientCall<RegisterAccess> finder) {
        return source(register, finder)
                .map(source -> source.outcome() == Outcome.FAILED
                        ? "but " + source.name() + ", which was to write that, failed"
                        : "which no call can have written by then")
                .orElse(
                        register.appends
                                ? "which the other calls cannot have made by then"
                                : "which no other call wrote; a register starts absent");
    }

    /** Returns the call that comes nearest to explaining what another found. */
    private static Optional<ClientCall<RegisterAccess>> source(Register register, ClientCall<RegisterAccess> finder) {
        return register.calls.stream()
                .filter(call -> finder.action().reads() && call.action().writes() && call.number() != finder.number())
                .filter(call ->
                        Objects.equals(call.action().left(), finder.action().found()))
                .max(comparing((ClientCall<RegisterAccess> call) -> call.start() <= finder.end())
                        .thenComparing(call -> call.outcome() != Outcome.FAILED)
                        .thenComparingLong(call -> call.start() <= finder.end() ? call.start() : -call.start()));
    }
}
