package org.cmvbt.explorer.internal.replay;

import java.util.List;
import org.cmvbt.internal.inspect.Picture.GravePicture;
import org.cmvbt.internal.inspect.Picture.RootPicture;
import org.jspecify.annotations.Nullable;

/**
 * A picture of the tree in the form that the page draws. A key is its index in {@code keys}, so the page never compares
 * keys; -1 and the number of keys are the two infinities. A null {@code death} or {@code until} has not come yet.
 */
public record Drawing(
        List<String> keys,
        boolean numericKeys,
        int capacity,
        long clock,
        long visible,
        long horizon,
        List<RootPicture> roots,
        List<NodeView> nodes,
        List<GravePicture> graveyard) {

    /**
     * A node.
     *
     * @param linked false while only an uncommitted entry points to it
     * @param base how many entries it was born with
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
            boolean safe,
            boolean linked,
            int base,
            List<EntryView> entries) {}

    /**
     * An entry, which covers the keys {@code [low, high)}. A record has a value, an entry of an inner node a child, and
     * a tombstone neither.
     *
     * @param until the version of the committed entry of the same node that replaced it
     */
    public record EntryView(
            int low,
            int high,
            @Nullable String value,
            @Nullable Long child,
            long version,
            @Nullable Long until) {}
}
