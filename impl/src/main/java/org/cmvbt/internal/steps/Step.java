package org.cmvbt.internal.steps;

/**
 * The steps that a {@link StepHook} hears of. Between two of them a thread makes at most one access that another thread
 * could race with, apart from finding a free seat and its writer, overtaking, raising the visible version, a snapshot's lease, and
 * the bookkeeping of the registry, the graveyard and its keeper.
 *
 * <p>Each comment ends with the step's (subject, value). Nodes have ids from 1 up, which they keep when reused. Entries
 * of root* have ids from -1 down. A status is a node's status word. {@link Long#MAX_VALUE} means "none".
 */
public enum Step {
    // Seats

    /** Read the visible version, in order to pin it: (0, version). */
    READ_VISIBLE,
    /** Took a seat and pinned a version in it: (seat, version). */
    PIN,
    /** Left the seat: (seat, none). */
    UNPIN,

    // Traversal and latches

    /** Read the newest entry of root*: (entry, its version). */
    READ_ROOT,
    /** Read a node's status: (node, status). */
    READ_STATUS,
    /** XLatchOpt succeeded: (node or entry of root*, the status before). */
    LATCH,
    /** XLatchOpt or sealing failed: (node or entry of root*, the status found). */
    LATCH_FAILED,
    /** Gave up a latch with nothing committed: (node or entry of root*, status). */
    UNLATCH,
    /** Made a merged sibling's latch permanent: (node, status). */
    RETIRE,
    /** Made a leaf unsafe, so that the next write replaces it: (node, the status before). */
    SEAL,
    /** Is about to start the write again; touches nothing: (0, restarts so far). */
    RESTART,

    // NewVersion and Append_and_Commit

    /** Read the clock: (0, clock). */
    READ_CLOCK,
    /** Announced a mark: (seat, mark). */
    ANNOUNCE_MARK,
    /** Advanced the clock: (seat, new version). */
    NEW_VERSION,
    /** Wrote one or two entries into the uncommitted section: (node, their version). */
    APPEND,
    /** Set the status that commits them and releases the latch: (node, status). */
    COMMIT,
    /** Appended an entry to root*: (new entry, its version). */
    COMMIT_ROOT,
    /** Found that it was overtaken, and cleared that bit: (node or entry of root*, status). */
    COMMIT_FAILED,
    /** Cleared the mark: (seat, none). */
    CLEAR_MARK,

    // Reorganizations. These touch only statistics: each names the one that the thread has just committed.

    /** One node became one: (unsafe node, its level). */
    VERSION_SPLIT,
    /** One node became two: (unsafe node, its level). */
    KEY_SPLIT,
    /** Two nodes became one: (unsafe node, its level). */
    MERGE,
    /** Two nodes became two: (unsafe node, its level). */
    MERGE_KEY_SPLIT,
    /** A full root was split by version or by key: (old root, its level). */
    SPLIT_ROOT,
    /** The root's only child became the root: (old root, its level). */
    PROMOTE_CHILD,

    // Visibility

    /** Read one seat's mark: (seat, mark or none). */
    READ_MARK,
    /** Made sure that a seat commits no earlier version: (seat, 1 if its commit will fail, or 0 if that is over). */
    OVERTAKE,
    /** Raised the visible version, unless it was as high already: (0, visible version). */
    RAISE_VISIBLE,
    /** In compact, found a running call in its way, and will look again; touches nothing: (0, version). */
    WAIT,
    /** Added a snapshot to the registry: (0, version). */
    REGISTER,
    /** Removed a snapshot from the registry: (0, version). */
    DEREGISTER,
    /** In snapshotAt, looked for an open snapshot of a version, and kept it from going: (0, the version or none). */
    JOIN,

    // Reclamation

    /** Put something dead in the graveyard: (node or entry of root*, its death). */
    BURY,
    /** Announced a survey: (0, horizon). */
    BEGIN_SURVEY,
    /** Read one seat's pin: (seat, pin or none). */
    READ_PIN,
    /** Read the registry: (0, oldest open version or none). */
    READ_OLDEST_SNAPSHOT,
    /** Ended a survey by setting the horizon: (0, horizon). */
    MOVE_HORIZON,
    /** In snapshotAt, read the horizon before pinning: (0, horizon). */
    READ_HORIZON,
    /** In snapshotAt, kept any survey in progress from passing its version, and read the horizon: (0, horizon). */
    LIMIT_SURVEY,
    /** Set a dead node aside for an open snapshot: (node, that snapshot's version). */
    KEEP,
    /** Emptied something dead that no one can reach: (node or entry of root*, its death). */
    CLEAR,
    /** Is about to get a node from the heap: (its id, 0). A hook may throw OutOfMemoryError here. */
    ALLOCATE,
    /** Took a cleared node from the graveyard: (node, horizon). */
    REUSE,
    /**
     * Took something cleared from the graveyard, and left it to the garbage collector: (node or entry of root*,
     * horizon).
     */
    FREE
}
