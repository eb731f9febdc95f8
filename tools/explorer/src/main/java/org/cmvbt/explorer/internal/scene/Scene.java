package org.cmvbt.explorer.internal.scene;

import java.util.Map;
import java.util.Objects;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Capacity;

/**
 * All that is needed to reach a state of the tree again. A URL holds just these four fields.
 *
 * @param format the one that it was stored in; the script is rewritten for today's
 * @param retention {@code all}, {@code open} or {@code only}, as on the command line
 */
public record Scene(int format, int capacity, String retention, String script) {
    public static final int FORMAT = 2;

    /** Larger nodes would not fit on the page. */
    public static final int LARGEST_CAPACITY = 16;

    public static final int MOST_LINES = 2_000;
    public static final int LONGEST_LINE = 200;
    static final int LONGEST_WORD = 40;

    /** The most steps that A, B and C take together. Each costs two switches between threads. */
    public static final int MOST_STEPS = 5_000;

    private static final Map<String, Retention> RETENTIONS = Map.of(
            "all", Retention.ALL_VERSIONS, "open", Retention.OPEN_SNAPSHOTS, "only", Retention.OPEN_SNAPSHOTS_ONLY);

    public Scene {
        if (format < 1 || format > FORMAT) {
            throw new SceneException("this release reads scenes of the formats 1 to " + FORMAT + ", not " + format);
        }
        script = format == 1 ? SceneMigration.fromFormat1(script) : script;
        if (capacity < Capacity.MIN || capacity > LARGEST_CAPACITY) {
            throw new SceneException(
                    "the capacity must be from " + Capacity.MIN + " to " + LARGEST_CAPACITY + ", but is " + capacity);
        }
        if (!RETENTIONS.containsKey(retention)) {
            throw new SceneException("the retention must be all, open or only");
        }
    }

    public Retention treeRetention() {
        return Objects.requireNonNull(RETENTIONS.get(retention));
    }
}
