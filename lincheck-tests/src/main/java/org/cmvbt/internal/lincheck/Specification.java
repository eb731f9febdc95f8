package org.cmvbt.internal.lincheck;

import org.cmvbt.model.SequentialMvbt;
import org.jspecify.annotations.Nullable;

/** The oracle, behind the methods of {@link Subject}, as Lincheck's sequential specification. */
public final class Specification {
    private final SequentialMvbt<Integer, Integer> oracle = SequentialMvbt.naturalOrder();

    public Specification() {}

    public void prepare(Coverage scenario) {
        scenario.scenario.preparation().forEach(this::perform);
    }

    public @Nullable Object perform(Call call) {
        return call.specify(oracle);
    }
}
