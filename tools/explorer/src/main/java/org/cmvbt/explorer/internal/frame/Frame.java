package org.cmvbt.explorer.internal.frame;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows of one moment.
 *
 * @param script the scene's script, with each {@code step} replaced by the name of the step that it turned out to be
 * @param notes what the last few lines did
 * @param calls the calls that threads and transactions have completed
 * @param version the one that the last line read, if it read one that is still kept
 * @param read the nodes that the last line read, if it was a whole query
 * @param killed the nodes that the last line killed
 * @param cost the count that the last line asked for, if it did
 * @param passedAMark whether a reader has anywhere in the scene gone past a mark
 * @param warning a likely slip in the script
 * @param verdict null while a call is in progress, and in a scene with transactions
 */
public record Frame(
        String script,
        List<Note> notes,
        List<Call> calls,
        List<ThreadView> threads,
        List<SnapshotView> snapshots,
        Drawing tree,
        @Nullable Long version,
        List<Long> read,
        List<Long> killed,
        @Nullable Cost cost,
        boolean passedAMark,
        @Nullable String warning,
        @Nullable Verdict verdict) {

    /**
     * One line of the script, and what came of it.
     *
     * @param steps sentences that quote no key, value or name
     * @param outcome the result of the call that the line ended, if it ended one
     */
    public record Note(
            String command, List<String> steps, @Nullable Phrase outcome) {
        /** All of it as plain text. */
        public String told() {
            return String.join(
                    " ",
                    Stream.concat(steps.stream(), Stream.ofNullable(outcome).map(Phrase::text))
                            .toList());
        }
    }

    /** A completed call, with its result in a word or two. */
    public record Call(String who, String operation, Phrase result, boolean failed, boolean recent) {}

    /**
     * One role. Its operation, line and node are null while it is idle.
     *
     * @param queued the operations that it has yet to begin
     * @param line the id of the line of pseudo-code that it ran last
     * @param node the node that it touched last
     */
    public record ThreadView(
            String name,
            @Nullable String operation,
            List<String> queued,
            @Nullable String line,
            @Nullable Long node,
            @Nullable Long pin,
            @Nullable Long mark) {}

    /** An open snapshot. The name is empty if a query or the transactions opened it for themselves. */
    public record SnapshotView(String name, long version) {}

    /**
     * What one scan reads below the inner nodes, here and in a tree with version chains.
     *
     * @param chainEntries the versions of the writes that the chains would read
     */
    public record Cost(long version, int leafEntries, List<Long> chainEntries) {}

    /**
     * What the judge of histories makes of all calls so far.
     *
     * @param broken the name of the rule that they break, {@link #CRASH}, or null if they keep all rules
     * @param promise what that rule promises
     */
    public record Verdict(@Nullable String broken, @Nullable String promise, String explanation) {
        public static final String CRASH = "crash";
    }
}
