package org.cmvbt.kit.internal.bytes;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.kit.View;
import org.jspecify.annotations.Nullable;

/** What a scan asks for: {@code [from, to)}, where null is open, in either direction. */
public record ScanRange(@Nullable Bytes from, @Nullable Bytes to, boolean backwards) {
    public static final ScanRange ALL = new ScanRange(null, null, false);

    /** Returns the range between two ends in any order. Equal ends would make an empty one, so then one is open. */
    public static ScanRange between(@Nullable Bytes one, @Nullable Bytes other, boolean backwards) {
        int order = one == null || other == null ? -1 : one.compareTo(other);
        return order < 0
                ? new ScanRange(one, other, backwards)
                : new ScanRange(other, order == 0 ? null : one, backwards);
    }

    public ScanRange forwards() {
        return new ScanRange(from, to, false);
    }

    /** Returns this range in a direction that the view can scan. */
    public ScanRange suitedTo(View view) {
        return backwards && !Abilities.overrides(view, "scanBackwards", byte[].class, byte[].class) ? forwards() : this;
    }

    public boolean contains(Bytes key) {
        return (from == null || from.compareTo(key) <= 0) && (to == null || key.compareTo(to) < 0);
    }

    Iterator<Map.Entry<byte[], byte[]>> scan(View view) throws Exception {
        byte[] low = from == null ? null : from.toArray();
        byte[] high = to == null ? null : to.toArray();
        return backwards ? view.scanBackwards(low, high) : view.scan(low, high);
    }

    /** Returns the call on a view, in Java. */
    public String source() {
        return (backwards ? "scanBackwards(" : "scan(") + (from == null ? "null" : from.source()) + ", "
                + (to == null ? "null" : to.source()) + ")";
    }
}
