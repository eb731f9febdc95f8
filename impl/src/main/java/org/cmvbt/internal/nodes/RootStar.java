package org.cmvbt.internal.nodes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
    /** What a commit replaces by CAS. The flag does for root* what the overtaken bit does for a node. */
    private record Head<K, V>(Root<K, V> newest, boolean overtaken) {}

    private static final VarHandle HEAD;

    static {
        try {
            HEAD = MethodHandles.lookup().findVarHandle(RootStar.class, "head", Head.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private final StepHook hook;
    private volatile Head<K, V> head;

    public RootStar(Node<K, V> firstRoot, StepHook hook) {
        this.hook = hook;
        this.head = new Head<>(new Root<>(firstRoot, this, hook), false);
    }

    /** The paper's getFirst. */
    public Root<K, V> newest() {
        Root<K, V> seen = peek();
        hook.after(Step.READ_ROOT, seen.id, seen.version);
        return seen;
    }

    /** The newest entry, for an onlooker whose read is no step of the protocol. */
    public Root<K, V> peek() {
        return head.newest();
    }

    public boolean isOvertaken() {
        return head.overtaken();
    }

    /** Returns the root of a version that is visible and pinned. */
    public Node<K, V> at(long version) {
        return entryAt(version).node();
    }

    public Root<K, V> entryAt(long version) {
        Root<K, V> root = newest();
        while (root.version > version) {
            root = root.toward(version);
        }
        return root;
    }

    /** Append_and_Commit, for the writer that holds the latch on root*. It fails as a node's commit does. */
    public boolean appendAndCommit(Root<K, V> root) {
        Head<K, V> seen = head;
        if (!seen.overtaken() && HEAD.compareAndSet(this, seen, new Head<>(root, false))) {
            hook.after(Step.COMMIT_ROOT, root.id, root.version);
            return true;
        }
        head = new Head<>(seen.newest(), false);
        hook.after(Step.COMMIT_FAILED, seen.newest().id, seen.newest().settledStatus());
        return false;
    }

    /** Makes the commit of the entry after a latched one fail, and tells whether that commit was still to come. */
    boolean overtake(Root<K, V> latched) {
        Head<K, V> seen = head;
        if (seen.newest() != latched) {
            return false;
        }
        if (!seen.overtaken()) {
            HEAD.compareAndSet(this, seen, new Head<>(latched, true));
        }
        return true;
    }
}
