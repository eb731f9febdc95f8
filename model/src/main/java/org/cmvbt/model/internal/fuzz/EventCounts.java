package org.cmvbt.model.internal.fuzz;

import java.util.Arrays;

/** Counts what happened in runs, so that a pass can say what it has covered. It is for one thread at a time. */
public final class EventCounts {
    /** What is counted. */
    public enum Event {
        /** A transaction that wrote has committed, or a store without transactions has answered a write. */
        COMMIT,
        CONFLICT,
        MAINTENANCE,
        REOPENING,
        CRASH,
        /** An interleaving of two short transactions was judged, and holds. */
        INTERLEAVING,
        /** A run ended without a verdict. */
        UNDECIDED,
        /** A run failed in a way that the user knows of. */
        SET_ASIDE
    }

    private final long[] counts = new long[Event.values().length];

    public EventCounts add(Event event) {
        counts[index(event)]++;
        return this;
    }

    public EventCounts add(EventCounts other) {
        Arrays.setAll(counts, event -> counts[event] + other.counts[event]);
        return this;
    }

    public long of(Event event) {
        return counts[index(event)];
    }

    @SuppressWarnings("EnumOrdinal") // The counts never leave this class.
    private static int index(Event event) {
        return event.ordinal();
    }
}
