package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cmvbt.explorer.internal.replay.Code.Line;
import org.cmvbt.explorer.internal.scene.Command.RunTo;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.steps.Step;
import org.jspecify.annotations.Nullable;

/** Follows the steps of one operation, to know which line of the pseudo-code it is on and what it has seen. */
final class CodePosition {
    final boolean writes;

    /** The status of each node when this operation last read it. */
    final Map<Long, Long> seen = new HashMap<>();

    final Set<Long> latched = new HashSet<>();

    /** The nodes made for the reorganization in hand. */
    final List<Long> born = new ArrayList<>();

    /** The sibling of the merge in hand, or 0. */
    long sibling;

    /** The version that this operation took last. */
    long version;

    /** Whether a commit has failed, and none has succeeded since. */
    boolean retrying;

    /** The clock as this operation last read it. */
    long clock;

    @Nullable
    Line line;

    @Nullable
    Long node;

    /** The version of the snapshot that this operation has opened, if it has. */
    long snapshot = Long.MAX_VALUE;

    private final boolean plainGet;

    /** The line that took the latest latch, which tells what the writer is changing. */
    private @Nullable Line latchedAt;

    private boolean surveying;
    private Event previous = new Event(Step.RESTART, 0, 0);

    CodePosition(TreeCall operation) {
        writes = operation instanceof TreeCall.Write;
        plainGet = operation instanceof TreeCall.Get get && get.moment() instanceof TreeCall.Latest;
    }

    /** What a script calls a step of this operation. */
    String nameOf(Step step) {
        return step == Step.READ_ROOT && !writes && !plainGet ? RunTo.FIND_ROOT : RunTo.nameOf(step);
    }

    void follow(Event event) {
        line = writes ? writerLine(event) : readerLine(event.step());
        previous = event;
        long subject = event.subject();
        switch (event.step()) {
            case READ_STATUS -> {
                seen.put(subject, event.value());
                node = subject;
            }
            case LATCH -> {
                latched.add(subject);
                latchedAt = line;
                sibling = line == Line.REPAIR_SIBLING ? subject : 0;
                born.clear();
                standOn(subject);
            }
            case LATCH_FAILED, APPEND -> standOn(subject);
            case COMMIT, UNLATCH, RETIRE -> latched.remove(subject);
            case COMMIT_ROOT -> latched.clear();
            case NEW_VERSION -> version = event.value();
            case ALLOCATE, REUSE -> born.add(subject);
            case READ_CLOCK -> clock = event.value();
            case REGISTER -> snapshot = event.value();
            case BEGIN_SURVEY -> surveying = true;
            case MOVE_HORIZON -> surveying = false;
            case UNPIN, DEREGISTER -> node = null;
            default -> {}
        }
        retrying = event.step() == Step.COMMIT_FAILED
                || (retrying && event.step() != Step.COMMIT && event.step() != Step.COMMIT_ROOT);
    }

    private void standOn(long subject) {
        if (subject > 0) {
            node = subject;
        }
    }

    private Line writerLine(Event event) {
        return switch (event.step()) {
            case READ_VISIBLE, PIN, RESTART -> Line.WRITE_PIN;
            case READ_ROOT -> Line.ROOT_READ;
            case READ_STATUS -> statusLine();
            case LATCH, LATCH_FAILED -> latchLine(event.subject());
            case READ_CLOCK, ANNOUNCE_MARK ->
                surveying ? Line.RECLAIM_VISIBLE : byChange(Line.WRITE_MARK, Line.ROOT_VERSION, Line.REPAIR_VERSION);
            case NEW_VERSION -> byChange(Line.WRITE_VERSION, Line.ROOT_VERSION, Line.REPAIR_VERSION);
            case ALLOCATE -> latchedAt == Line.ROOT_LATCH ? Line.ROOT_COPY : Line.REPAIR_COPY;
            case APPEND -> byChange(Line.WRITE_APPEND, Line.ROOT_COMMIT, Line.REPAIR_APPEND);
            case COMMIT, COMMIT_ROOT -> byChange(Line.WRITE_COMMIT, Line.ROOT_COMMIT, Line.REPAIR_COMMIT);
            case COMMIT_FAILED -> byChange(Line.WRITE_RETRY, Line.ROOT_RETRY, Line.REPAIR_RETRY);
            case CLEAR_MARK -> byChange(Line.WRITE_CLEAR, Line.ROOT_CLEAR, Line.REPAIR_CLEAR);
            case UNLATCH, RETIRE -> previous.step() == Step.LATCH_FAILED ? Line.REPAIR_SIBLING : Line.REPAIR_RETIRE;
            case VERSION_SPLIT, KEY_SPLIT, MERGE, MERGE_KEY_SPLIT, SPLIT_ROOT, PROMOTE_CHILD, BURY ->
                latchedAt == Line.ROOT_LATCH ? Line.ROOT_BURY : Line.REPAIR_BURY;
            case BEGIN_SURVEY, READ_MARK, RAISE_VISIBLE -> Line.RECLAIM_VISIBLE;
            case READ_PIN -> Line.RECLAIM_PINS;
            case READ_OLDEST_SNAPSHOT -> Line.RECLAIM_SNAPSHOTS;
            case MOVE_HORIZON -> Line.RECLAIM_HORIZON;
            case KEEP -> Line.RECLAIM_KEEP;
            case CLEAR, REUSE, FREE -> Line.RECLAIM_TAKE;
            default -> unpinLine();
        };
    }

    /** A write also unpins in order to restart. It then stays on the line that sent it back. */
    private Line unpinLine() {
        boolean restarts = previous.step() == Step.LATCH_FAILED
                || line == Line.REPAIR_SIBLING
                || line == Line.ROOT_BURY
                || line == Line.WRITE_RECHECK;
        return restarts ? Objects.requireNonNull(line) : Line.WRITE_UNPIN;
    }

    private Line statusLine() {
        if (line == Line.ROOT_READ) {
            return Line.ROOT_STATUS;
        }
        if (line == Line.REPAIR_LATCH) {
            return Line.REPAIR_SIBLING;
        }
        return line == Line.REPAIR_BURY ? Line.WRITE_RECHECK : Line.WRITE_CHILD;
    }

    private Line latchLine(long subject) {
        if (subject < 0) {
            return Line.ROOT_LATCH;
        }
        if (line == Line.REPAIR_SIBLING) {
            return Line.REPAIR_SIBLING;
        }
        // A repair latches the parent of the node that it has just read, and a write that node itself.
        return subject == previous.subject() ? Line.WRITE_LATCH : Line.REPAIR_LATCH;
    }

    private Line byChange(Line leaf, Line root, Line repair) {
        return latchedAt == Line.WRITE_LATCH ? leaf : latchedAt == Line.ROOT_LATCH ? root : repair;
    }

    private Line readerLine(Step step) {
        return switch (step) {
            case READ_VISIBLE, PIN, READ_HORIZON, LIMIT_SURVEY -> plainGet ? Line.READ_BEGIN : Line.SNAPSHOT_PIN;
            case READ_CLOCK -> Line.SNAPSHOT_CLOCK;
            case READ_MARK -> Line.SNAPSHOT_MARKS;
            case OVERTAKE -> Line.SNAPSHOT_OVERTAKE;
            case RAISE_VISIBLE -> Line.SNAPSHOT_RAISE;
            case JOIN, REGISTER -> Line.SNAPSHOT_REGISTER;
            case READ_ROOT -> plainGet ? Line.READ_ROOT : Line.SNAPSHOT_ROOT;
            case READ_STATUS -> Line.READ_NODE;
            default -> line == Line.SNAPSHOT_REGISTER ? Line.SNAPSHOT_REGISTER : Line.READ_END;
        };
    }
}
