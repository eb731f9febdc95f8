package org.cmvbt.internal.writing;

import org.cmvbt.TreeStats.Reorganizations;
import org.cmvbt.TreeStats.Restarts;
import org.cmvbt.internal.steps.Step;

/**
 * Counts for {@code stats()} and for the size of the map. Each {@link Writer} has its own, so no other writer contends
 * for them. Adding up the plain ones while writers run is a benign race: a count may be slightly out of date.
 */
public final class Tally {
    private long versionSplits;
    private long keySplits;
    private long merges;
    private long mergeKeySplits;
    private long rootSplits;
    private long promotions;

    private long noRestart;
    private long oneToFive;
    private long sixToNine;
    private long tenToNineteen;
    private long twentyOrMore;

    /** Inserts less deletes. It is volatile, so that the size of the map has every write that has returned. */
    private volatile long keys;

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the seat's occupant writes to it.
    void countKeys(int growth) {
        keys += growth;
    }

    long keys() {
        return keys;
    }

    void countWrite(int restarts) {
        if (restarts == 0) {
            noRestart++;
        } else if (restarts <= 5) {
            oneToFive++;
        } else if (restarts <= 9) {
            sixToNine++;
        } else if (restarts <= 19) {
            tenToNineteen++;
        } else {
            twentyOrMore++;
        }
    }

    void countReorganization(Step kind) {
        switch (kind) {
            case VERSION_SPLIT -> versionSplits++;
            case KEY_SPLIT -> keySplits++;
            case MERGE -> merges++;
            case MERGE_KEY_SPLIT -> mergeKeySplits++;
            case SPLIT_ROOT -> rootSplits++;
            case PROMOTE_CHILD -> promotions++;
            default -> throw new IllegalArgumentException(kind + " is no reorganization");
        }
    }

    void add(Tally other) {
        versionSplits += other.versionSplits;
        keySplits += other.keySplits;
        merges += other.merges;
        mergeKeySplits += other.mergeKeySplits;
        rootSplits += other.rootSplits;
        promotions += other.promotions;
        noRestart += other.noRestart;
        oneToFive += other.oneToFive;
        sixToNine += other.sixToNine;
        tenToNineteen += other.tenToNineteen;
        twentyOrMore += other.twentyOrMore;
    }

    public Reorganizations reorganizations() {
        return new Reorganizations(versionSplits, keySplits, merges, mergeKeySplits, rootSplits, promotions);
    }

    public Restarts restarts() {
        return new Restarts(noRestart, oneToFive, sixToNine, tenToNineteen, twentyOrMore);
    }
}
