package org.cmvbt.model.internal.fuzz;

import java.util.List;

/** The calls made on one map, of which the last went wrong. */
public record Failure<S>(List<PlayedStep<S>> calls) {
    public PlayedStep<S> last() {
        return calls.get(calls.size() - 1);
    }

    public List<S> steps() {
        return calls.stream().map(PlayedStep::step).toList();
    }

    public Counterexample.Finding finding() {
        if (last().outcome() instanceof Outcome.Hung) {
            return Counterexample.Finding.HANG;
        }
        return last().outcome() instanceof Outcome.Threw threw
                ? Counterexample.Finding.of(threw.thrown())
                : Counterexample.Finding.WRONG_ANSWER;
    }
}
