package org.cmvbt.explorer.internal.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A picture of the tree in the form that the page draws. A key is its index in {@code keys}, so the page never compares
 * keys; -1 and the number of keys are the two infinities. A null {@code death} or {@code until} has not come yet.
 *
 * @param focus the key of the latest operation that had one, or else the key before it
 * @param keptBehindHorizon the older versions that are kept too, since they are open
 * @param changes what the last line compared, if it did
 */
public record Drawing(
        List<String> keys,
        boolean numericKeys,
        @Nullable Integer focus,
        int capacity,
        long clock,
        long visible,
        long horizon,
        List<Long> keptBehindHorizon,
        List<RootView> roots,
        List<NodeView> nodes,
        List<GraveView> graveyard,
        @Nullable ChangesView changes) {

    /**
     * The rectangle of the keys {@code [low, high)} and the versions {@code (older, newer]}.
     *
     * @param keys those in it whose values differ between the two versions
     */
    public record ChangesView(long older, long newer, int low, int high, List<Integer> keys) {}

    /** An entry of root*. */
    public record RootView(long version, long node, boolean latched, boolean overtaken) {}

    /** A node in the graveyard. */
    public record GraveView(long id, long death) {}

    /**
     * A node.
     *
     * @param overtaken whether a reader has set the bit that makes the latch holder's commit fail
     * @param linked false while only an uncommitted entry points to it
     * @param base how many entries it was born with
     * @param made whether the recent commands made it
     * @param changed whether they made it, killed it, or changed its status or entries
     */
    public record NodeView(
            long id,
            int level,
            int low,
            int high,
            long birth,
            @Nullable Long death,
            int live,
            int dead,
            boolean latched,
            boolean retired,
            boolean overtaken,
            boolean safe,
            boolean linked,
            int base,
            boolean made,
            boolean changed,
            List<EntryView> entries) {}

    /**
     * An entry, which covers the keys {@code [low, high)}. A record has a value, an entry of an inner node a child, and
     * a tombstone neither.
     *
     * @param until the version of the committed entry of the same node that replaced it
     * @param changed whether the recent commands wrote or committed it
     */
    public record EntryView(
            int low,
            int high,
            @Nullable String value,
            @Nullable Long child,
            long version,
            @Nullable Long until,
            boolean changed) {}
}
