package org.cmvbt.explorer.internal.scene;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.shared.internal.report.Words;

/**
 * The names by which scripts know the tree's steps. A schedule that names where each thread stops, and does not count
 * steps, means the same after a release has added one.
 */
public final class StepName {
    /** A snapshot's reading of root* while it opens.  */
    public static final String FIND_ROOT = "find-root";

    public static final List<String> ALL = Stream.concat(
                    Arrays.stream(Step.values()).map(StepName::of), Stream.of(FIND_ROOT))
            .distinct()
            .toList();

    private StepName() {}

    /** Both outcomes of a CAS have one name, so that one schedule can be tried on trees where it ends differently. */
    public static String of(Step step) {
        Step named = step == Step.LATCH_FAILED ? Step.LATCH : step;
        return Words.nameOf(named);
    }
}
