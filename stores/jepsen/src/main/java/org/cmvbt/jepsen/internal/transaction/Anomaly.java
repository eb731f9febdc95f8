package org.cmvbt.jepsen.internal.transaction;

import java.util.List;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.shared.internal.report.Words;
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
    REAL_TIME_ORDER,
    SESSION_ORDER;

    Judgement.Violated found(
            Level level,
            @Nullable String phenomenon,
            String explanation,
            List<Participant> involved,
            List<Judgement.Edge> cycle) {
        return new Judgement.Violated(
                Words.nameOf(this),
                phenomenon,
                explanation,
                level.promise,
                involved.stream()
                        .filter(participant -> participant.node > 0)
                        .distinct()
                        .<ClientCall<?>>map(participant -> participant.call)
                        .toList(),
                cycle,
                null);
    }
}
