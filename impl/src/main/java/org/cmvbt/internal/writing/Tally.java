package org.cmvbt.internal.writing;

import org.cmvbt.TreeStats.Reorganizations;
import org.cmvbt.TreeStats.Restarts;
import org.cmvbt.internal.steps.Step;

/**
 * Counts for {@code stats()} and for the size of the map. Each {@link Writer} has its own, so no other writer contends
 * for them. Adding up the plain ones while writers run is a benign race: a count may be slightly out of date.
 */
@SuppressWarnings("EnumOrdinal") // The steps that name reorganizations are in the order of Reorganizations.
public final class Tally {
    private final long[] reorganizations = new long[6];
    private final long[] writes = new long[5];

    /** Inserts less deletes. It is volatile, so that the size of the map has every write that has returned. */
    private volatile long keys;

    /** The applied ones, for the {@link Sweep}. */
    int writesSinceSweep;

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the seat's occupant writes to it.
    void countKeys(int growth) {
        keys += growth;
    }

    long keys() {
        return keys;
    }

    void countWrite(int restarts) {
        writes[restarts == 0 ? 0 : restarts <= 5 ? 1 : restarts <= 9 ? 2 : restarts <= 19 ? 3 : 4]++;
    }

    void countReorganization(Step kind) {
        reorganizations[kind.ordinal() - Step.VERSION_SPLIT.ordinal()]++;
    }

    void add(Tally other) {
        for (int i = 0; i < reorganizations.length; i++) {
            reorganizations[i] += other.reorganizations[i];
        }
        for (int i = 0; i < writes.length; i++) {
            writes[i] += other.writes[i];
        }
    }

    public Reorganizations reorganizations() {
        long[] n = reorganizations;
        return new Reorganizations(n[0], n[1], n[2], n[3], n[4], n[5]);
    }

    public Restarts restarts() {
        return new Restarts(writes[0], writes[1], writes[2], writes[3], writes[4]);
    }
}
