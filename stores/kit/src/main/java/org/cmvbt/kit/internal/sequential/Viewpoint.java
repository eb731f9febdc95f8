package org.cmvbt.kit.internal.sequential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmvbt.Isolation;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What one snapshot or transaction may see, and whether it may commit. A store does not say which state it reads, and a
 * transaction may pick that as late as its first read. So this keeps the newest state that explains all reads so far.
 */
final class Viewpoint {
    private static final int NONE = -1;

    /** A read, as its right outcome in each state, and the outcome that it had. */
    private record Sight(IntFunction<Outcome> read, Outcome outcome) {
        boolean fits(int state) {
            return read.apply(state).equals(outcome);
        }
    }

    /** Its own writes, where null is a delete. */
    final Map<Bytes, @Nullable Bytes> writes = new TreeMap<>();

    /** What it found when it looked up keys that it had not written. */
    final Map<Bytes, @Nullable Bytes> reads = new TreeMap<>();

    /** Whether another transaction was open, or wrote, at any time during this one. */
    boolean hadCompany;

    private final States states;
    private final @Nullable Isolation isolation;
    private final int atBegin;
    private final int oldest;
    private final List<Sight> sights = new ArrayList<>();
    private int state;

    Viewpoint(States states, Abilities abilities) {
        this.states = states;
        isolation = abilities.isolation();
        atBegin = states.newest();
        oldest = abilities.fresh() ? atBegin : 0;
        state = abilities.transactional() ? NONE : atBegin;
    }

    /** A serializable store may read newer commits than at first, and refuse the commit if that was wrong. */
    private boolean readsOneState() {
        return isolation == null || isolation == Isolation.SNAPSHOT;
    }

    /** Returns the newest state that the next read may show. */
    int newest() {
        return readsOneState() && state != NONE ? state : states.newest();
    }

    boolean allows(IntFunction<Outcome> read, Outcome outcome) {
        return explain(new Sight(read, outcome)) != NONE;
    }

    void saw(IntFunction<Outcome> read, Outcome outcome) {
        if (newest() == oldest) {
            state = oldest;
            return;
        }
        Sight sight = new Sight(read, outcome);
        state = explain(sight);
        if (readsOneState()) {
            sights.add(sight);
        }
    }

    private int explain(Sight sight) {
        if (state != NONE && sight.fits(state)) {
            return state;
        }
        for (int candidate = newest(); candidate >= oldest; candidate--) {
            int tried = candidate;
            if (sight.fits(tried) && sights.stream().allMatch(earlier -> earlier.fits(tried))) {
                return tried;
            }
        }
        return NONE;
    }

    boolean changedSinceBegin(Bytes key) {
        return IntStream.rangeClosed(atBegin + 1, states.newest())
                .anyMatch(later -> states.commit(later).changes().containsKey(key));
    }

    /** Returns whether a commit would surely be an anomaly at its level. Longer cycles are left to the many threads. */
    boolean mustNotCommit() {
        Map<Bytes, @Nullable Bytes> changes = states.changes(writes);
        if (isolation == Isolation.SNAPSHOT) {
            return state != NONE
                    && changes.keySet().stream()
                            .anyMatch(key -> !Objects.equals(states.get(state, key), states.get(states.newest(), key)));
        }
        return isolation == Isolation.SERIALIZABLE
                && IntStream.rangeClosed(atBegin + 1, states.newest())
                        .anyMatch(other -> follows(states.commit(other), changes) && precedes(other));
    }

    /** It overwrites what the other commit wrote or read. */
    private static boolean follows(States.Commit other, Map<Bytes, @Nullable Bytes> changes) {
        return changes.keySet().stream()
                .anyMatch(key -> other.changes().containsKey(key)
                        || (other.reads().containsKey(key)
                                && !Objects.equals(other.reads().get(key), changes.get(key))));
    }

    /** It read a key that the other commit changed, and found what has never been there since. */
    private boolean precedes(int other) {
        return states.commit(other).changes().keySet().stream()
                .anyMatch(key -> reads.containsKey(key)
                        && IntStream.rangeClosed(other, states.newest())
                                .noneMatch(later -> Objects.equals(states.get(later, key), reads.get(key))));
    }
}
