package org.cmvbt.internal.nodes;

import java.util.Objects;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@link RootStar}: the node that is the root from a version on.
 *
 * <p>The latch on root* is the latch of its newest entry. Appending an entry leaves the one before it latched for good.
 */
public final class Root<K, V> extends Latchable {
    /** An entry counts nothing, so this is its status until its latch is taken. */
    public static final long UNLATCHED = Status.of(0, 0);

    public final long version;

    /** The number of levels under this root, itself included. */
    public final int height;

    /** How many entries back the ridge points. */
    private final long span;

    private final RootStar<K, V> rootStar;

    private @Nullable Node<K, V> node;
    private @Nullable Root<K, V> older;

    /** A short cut to an older entry. It is null or freed if it leads past the oldest entry that is kept. */
    private @Nullable Root<K, V> ridge;

    /** The first entry. */
    Root(Node<K, V> node, RootStar<K, V> rootStar, StepHook hook) {
        super(-1, hook);
        this.rootStar = rootStar;
        this.version = 0;
        this.height = node.level() + 1;
        this.node = node;
        this.span = 0;
    }

    /** The entry after {@code older}. */
    public Root(Node<K, V> node, long version, Root<K, V> older) {
        super(older.id - 1, older.hook);
        this.rootStar = older.rootStar;
        this.version = version;
        this.height = node.level() + 1;
        this.node = node;
        this.older = older;
        // Two ridges in a row of the same span get one new ridge over both, so the spans are 1, 3, 7, 15 and so on.
        // A benign race: the far entry may be freed meanwhile, and then neither its ridge nor null is ever followed.
        Root<K, V> far = older.ridge;
        if (far != null && far.span == older.span) {
            this.ridge = far.ridge;
            this.span = 2 * older.span + 1;
        } else {
            this.ridge = older;
            this.span = 1;
        }
    }

    public Node<K, V> node() {
        return Objects.requireNonNull(node, "a root was freed while it could still be reached");
    }

    public @Nullable Root<K, V> older() {
        return older;
    }

    /** Returns the furthest entry, one pointer away, that does not pass the entry for an earlier version. */
    Root<K, V> toward(long earlier) {
        Root<K, V> far = ridge;
        return far != null && far.version > earlier ? far : Objects.requireNonNull(older);
    }

    /** A new root is not committed in this status, but in root* itself. */
    @Override
    public boolean overtake(int holder) {
        return isHeldBy(holder) && rootStar.overtake(this);
    }

    @Override
    public void discardUncommitted() {}

    @Override
    public void free() {}

    @Override
    public void clear() {
        node = null;
        older = null;
        ridge = null;
    }
}
