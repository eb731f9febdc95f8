package org.cmvbt.model.internal.fuzz;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.model.internal.fuzz.Step.Write;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Plainer forms of steps, for the {@link Shrinker} to try. */
final class Simpler {
    private Simpler() {}

    static Step asPut(Step step) {
        return step instanceof Write write ? new Write(write.id(), Kind.PUT, write.key(), 1, write.value()) : step;
    }

    static Step withPlainValue(Step step) {
        return step instanceof Write write ? new Write(write.id(), write.kind(), write.key(), 1, 1) : step;
    }

    static Step withWholeRange(Step step) {
        if (step instanceof Step.Scan scan) {
            return new Step.Scan(scan.snapshot(), Step.Range.ALL);
        } else if (step instanceof Step.Iterate iterate) {
            return new Step.Iterate(iterate.id(), iterate.snapshot(), Step.Range.ALL);
        } else if (step instanceof Step.Navigate navigate) {
            return new Step.Navigate(navigate.snapshot(), View.WHOLE, navigate.query(), navigate.key());
        }
        return step;
    }

    /** Opens the snapshot back when its version was the newest. */
    static List<Step> withoutTimeTravel(List<Step> steps, Step.Opening travel) {
        List<Step> changed = new ArrayList<>(steps);
        if (!changed.remove(travel)) {
            return steps;
        }
        int position = 0;
        for (int i = 0; i < changed.size(); i++) {
            Step step = changed.get(i);
            if (travel instanceof Step.OpenAt openAt && step instanceof Write write && write.id() == openAt.write()) {
                position = openAt.justBefore() ? i : i + 1;
            } else if (travel instanceof Step.Reopen reopen
                    && step instanceof Step.Opening original
                    && original.id() == reopen.snapshot()) {
                position = i + 1;
            }
        }
        changed.add(position, new Step.Open(travel.id(), false));
        return changed;
    }
}
