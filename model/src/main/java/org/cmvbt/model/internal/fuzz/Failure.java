package org.cmvbt.model.internal.fuzz;

import java.util.List;

/** The calls made on one map, of which the last went wrong. */
record Failure(List<Call> calls) {
    Call last() {
        return calls.get(calls.size() - 1);
    }

    List<Step> steps() {
        return calls.stream().map(Call::step).toList();
    }

    Counterexample.Finding finding() {
        if (last().outcome() instanceof Outcome.Hung) {
            return Counterexample.Finding.HANG;
        }
        return last().outcome() instanceof Outcome.Threw
                ? Counterexample.Finding.EXCEPTION
                : Counterexample.Finding.WRONG_ANSWER;
    }
}
