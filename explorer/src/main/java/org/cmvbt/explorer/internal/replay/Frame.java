package org.cmvbt.explorer.internal.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows of one moment.
 *
 * @param script the scene's script, with each {@code step} replaced by the name of the step that it turned out to be
 * @param notes what the last few lines did
 * @param read the nodes that the last line read, if it was a whole query
 * @param killed the nodes that the last line killed
 */
public record Frame(
        String script,
        List<Note> notes,
        List<ThreadView> threads,
        List<SnapshotView> snapshots,
        Drawing tree,
        List<Long> read,
        List<Long> killed) {

    /** One line of the script, and what came of it. */
    public record Note(String command, List<String> sentences) {}

    /**
     * One role. All but its name, pin and mark are null while it is idle.
     *
     * @param line the {@link Code.Line#id} of the step that it took last
     * @param node the node that it touched last
     */
    public record ThreadView(
            String name,
            @Nullable String operation,
            @Nullable String line,
            @Nullable Long node,
            @Nullable Long pin,
            @Nullable Long mark) {}

    /** An open snapshot. The name is empty if a running query opened it for itself. */
    public record SnapshotView(String name, long version) {}
}
