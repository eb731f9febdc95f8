package org.cmvbt.lincheck.internal;

import static java.util.Objects.requireNonNull;

import org.cmvbt.model.SequentialMvbt;
import org.cmvbt.scenarios.internal.Call;
import org.jspecify.annotations.Nullable;

/** The oracle, behind the methods of {@link TestedTree}, as Lincheck's sequential specification. */
public final class Specification {
    /** Made late, because Lincheck instruments every class that a new specification leads to; see {@link Run}. */
    private @Nullable SequentialMvbt<Integer, Integer> oracle;

    public Specification() {}

    public void prepare(Coverage coverage) {
        oracle = SequentialMvbt.naturalOrder();
        coverage.choice.scenario().preparation().forEach(this::perform);
    }

    public @Nullable Object perform(Call call) {
        return call.specify(requireNonNull(oracle));
    }
}
