package org.cmvbt.lincheck.internal;

import java.util.List;
import org.cmvbt.MultiversionMap;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Run;

/**
 * Calls that the model checker may not interrupt, which leaves it more runs for interrupting the other thread. They
 * must never have to wait, and may hold one get or write at most.
 */
record Uninterrupted(List<Call> calls) implements Call {
    @Override
    public List<Object> perform(Run run) {
        run.begin();
        return run.performUnwatched(calls);
    }

    @Override
    public List<Object> specify(MultiversionMap<Integer, Integer> oracle) {
        return calls.stream().map(call -> call.specify(oracle)).toList();
    }
}
