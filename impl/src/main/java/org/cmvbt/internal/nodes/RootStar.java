package org.cmvbt.internal.nodes;

import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;

/**
 * root*, the list of roots by version (section 3.4), as a frugal skip list: besides the pointer to the entry before it,
 * each entry has just one more, its ridge.
 *
 * <pre>
 *   entry   1  2  3  4  5  6  7  8  9 10 11 12 13 14 15 16 17
 *   ridge   -  1  2  1  4  5  4  1  8  9  8 11 12 11  8  1 16
 * </pre>
 *
 * The ridges follow a fixed pattern and no coin is tossed, so the logarithmic search is a worst-case bound and a
 * schedule always replays the same way.
 */
public final class RootStar<K, V> {
    private final StepHook hook;
    private volatile Root<K, V> newest;

    public RootStar(Node<K, V> firstRoot, StepHook hook) {
        this.hook = hook;
        this.newest = new Root<>(firstRoot, hook);
    }

    /** The paper's getFirst. */
    public Root<K, V> newest() {
        Root<K, V> seen = newest;
        hook.after(Step.READ_ROOT, seen.id, seen.version);
        return seen;
    }

    /** The newest entry, for an onlooker whose read is no step of the protocol. */
    public Root<K, V> peek() {
        return newest;
    }

    /** Returns the root of a version that is visible and pinned. */
    public Node<K, V> at(long version) {
        Root<K, V> root = newest();
        while (root.version > version) {
            root = root.toward(version);
        }
        return root.node();
    }

    /** Append_and_Commit, for the writer that holds the latch on root*. */
    public void appendAndCommit(Root<K, V> root) {
        newest = root;
        hook.after(Step.COMMIT_ROOT, root.id, root.version);
    }
}
