package org.cmvbt.internal.nodes;

/**
 * The sizes that follow from a node's capacity (sections 2.1 and 3.3).
 *
 * @param b the paper's B, the number of entries that fit in a node
 */
public record Capacity(int b) {
    public static final int MIN = 5;
    public static final int MAX = 1024;

    /** The paper's choice: what fits in a 4 KB page there. */
    public static final int DEFAULT = 125;

    public Capacity {
        if (b < MIN || b > MAX) {
            throw new IllegalArgumentException("capacity must be from " + MIN + " to " + MAX + ", but is " + b);
        }
    }

    /** The paper's d. Weak version condition: any node but the root has this many live entries, or more. */
    public int d() {
        return b / 5;
    }

    /**
     * The number of entries at which a node is full. A write adds one entry to a leaf, but a repair may add two to an
     * inner node, which is therefore full one entry sooner.
     */
    public int full(int level) {
        return level == 0 ? b : b - 1;
    }

    /** Strong version condition, lower half: a new node can lose d entries before it needs a merge. */
    public int fewestAtBirth() {
        return 2 * d();
    }

    /** Strong version condition, upper half: a new node can take d entries before it is full. */
    public int mostAtBirth(int level) {
        return full(level) - d();
    }

    /** Whether an unsafe node has too few live entries to make a new node by itself. */
    public boolean needsMerge(long status) {
        return Status.live(status) < fewestAtBirth();
    }

    /** Definition 1. A safe node can take one more change of any kind. An unsafe one is never changed again. */
    public boolean isSafe(int level, long status) {
        return hasRoom(level, status) && Status.live(status) > d();
    }

    /** Definition 1 for the root, which as an inner node needs just two children, and as a leaf may be empty. */
    public boolean isSafeRoot(int level, long status) {
        return hasRoom(level, status) && !needsPromotion(level, status);
    }

    private boolean hasRoom(int level, long status) {
        return Status.count(status) < full(level) && !Status.isSealed(status);
    }

    public static boolean needsPromotion(int level, long status) {
        return level > 0 && Status.live(status) == 1;
    }
}
