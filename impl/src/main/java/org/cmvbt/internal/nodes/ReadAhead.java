package org.cmvbt.internal.nodes;

/**
 * Speeds up scans of a tree that is larger than the processor's caches. A leaf is several objects and each key is one
 * more, and a scan would wait for them one after another. This loads them beforehand in short loops, so that the waits
 * overlap. Java has no prefetch instruction, so these are real loads. They are of committed entries in leaves of the
 * scan's own version, which it may read anyway.
 */
public final class ReadAhead {
    private static final int LEAVES = 8;

    /** A tree that has room for fewer entries at its height is likely to be in the caches, where loads only cost time. */
    private static final long LARGE = 250_000;

    /** So that a scan of a few rows does not pay for many. */
    private static final int LEAVES_TO_PASS_AT_FIRST = 2;

    private final Node<?, ?> root;
    private final Settings<?> settings;
    private final boolean descending;
    private int leavesToPass;

    @SuppressWarnings("UnusedVariable") // Written so that the compiler cannot drop the loads.
    private int sink;

    public ReadAhead(Node<?, ?> root, Settings<?> settings, boolean descending) {
        this.root = root;
        this.settings = settings;
        this.descending = descending;
        this.leavesToPass = settings.tuning().alwaysReadsAhead() ? 0 : LEAVES_TO_PASS_AT_FIRST;
    }

    /** Called each time that a scan comes to a leaf, with the siblings that it has yet to visit. */
    public <K, V> void afterLeaf(Inner<K, V> parent, Selection<K, V> siblings) {
        if (--leavesToPass >= 0) {
            return;
        }
        if (!treeIsLarge()) {
            leavesToPass = Integer.MAX_VALUE;
            return;
        }
        int leaves = Math.min(LEAVES, siblings.size());
        int first = descending ? siblings.size() - leaves : 0;
        int sum = 0;
        for (int i = first; i < first + leaves; i++) {
            sum += parent.child(siblings.slot(i)).touchArrays();
        }
        for (int i = first; i < first + leaves; i++) {
            sum += touchKeys(parent.child(siblings.slot(i)));
        }
        sink = sum;
        leavesToPass = leaves - 1;
    }

    private boolean treeIsLarge() {
        long room = Status.live(root.settledStatus());
        for (int level = root.level(); level > 0 && room < LARGE; level--) {
            room *= settings.capacity().b();
        }
        return room >= LARGE || settings.tuning().alwaysReadsAhead();
    }

    private static int touchKeys(Node<?, ?> leaf) {
        Object[] cells = leaf.cells;
        int sum = 0;
        for (int slot = 0, count = Status.count(leaf.settledStatus()); slot < count; slot++) {
            // Asking for its class loads the object.
            sum += cells[Node.keyCell(slot)] instanceof String ? 1 : 0;
        }
        return sum;
    }
}
