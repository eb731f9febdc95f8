package org.cmvbt.model.internal.transaction;

import java.util.List;
import java.util.Locale;
import org.cmvbt.model.internal.call.Call;
import org.cmvbt.model.internal.call.Verdict;
import org.jspecify.annotations.Nullable;

/** The names of what can go wrong. */
enum Anomaly {
    GARBAGE_READ,
    ABORTED_READ,
    INTERMEDIATE_READ,
    DUPLICATE_ELEMENT,
    INCOMPATIBLE_ORDER,
    INTERNAL_READ,
    SCAN_ORDER,
    NON_REPEATABLE_READ,
    DIRTY_WRITE,
    CIRCULAR_INFORMATION_FLOW,
    LOST_UPDATE,
    READ_SKEW,
    LONG_FORK,
    WRITE_SKEW,
    PHANTOM,
    STALE_READ,
    REAL_TIME_ORDER;

    Verdict.Violated found(
            Level level,
            @Nullable String phenomenon,
            String explanation,
            List<Participant> involved,
            List<Verdict.Edge> cycle) {
        return new Verdict.Violated(
                name().toLowerCase(Locale.ROOT).replace('_', '-'),
                phenomenon,
                explanation,
                level.promise(),
                involved.stream()
                        .filter(participant -> participant.node > 0)
                        .distinct()
                        .<Call<?>>map(participant -> participant.call)
                        .toList(),
                cycle);
    }
}
