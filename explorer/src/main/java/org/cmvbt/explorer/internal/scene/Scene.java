package org.cmvbt.explorer.internal.scene;

import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Capacity;

/**
 * All that is needed to reach a state of the tree again. A URL holds just these four fields.
 *
 * @param retention {@code all} or {@code open}, as on the command line
 */
public record Scene(int format, int capacity, String retention, String script) {
    public static final int FORMAT = 1;

    /** Larger nodes would not fit on the page. */
    public static final int LARGEST_CAPACITY = 16;

    public static final int MOST_LINES = 2_000;
    public static final int LONGEST_LINE = 200;
    static final int LONGEST_WORD = 40;

    /** The most steps that A, B and C take together. Each costs two switches between threads. */
    public static final int MOST_STEPS = 5_000;

    public Scene {
        if (format != FORMAT) {
            throw new SceneException("this release reads scenes of format " + FORMAT + ", not " + format);
        }
        if (capacity < Capacity.MIN || capacity > LARGEST_CAPACITY) {
            throw new SceneException(
                    "the capacity must be from " + Capacity.MIN + " to " + LARGEST_CAPACITY + ", but is " + capacity);
        }
        if (!retention.equals("all") && !retention.equals("open")) {
            throw new SceneException("the retention must be all or open");
        }
    }

    public Retention treeRetention() {
        return retention.equals("all") ? Retention.ALL_VERSIONS : Retention.OPEN_SNAPSHOTS;
    }
}
