package org.cmvbt.tla.internal.check;

import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the manifest. Its constants and properties are in {@code models/NAME.cfg}.
 *
 * @param bounds its threads and their work, in words
 * @param deep whether it belongs to the deep profile, which the build leaves out
 * @param fault the known fault that it puts into the spec, if any
 * @param violates the property that it must then violate
 * @param reaches without a fault, the name of a state that it must reach, lest it hold for want of a race
 * @param distinctStates how many states TLC finds; with a fault, up to the counterexample
 */
public record Model(
        String name,
        String module,
        String bounds,
        boolean deep,
        Verdict expected,
        @Nullable String fault,
        @Nullable String violates,
        @Nullable String reaches,
        long distinctStates) {}
