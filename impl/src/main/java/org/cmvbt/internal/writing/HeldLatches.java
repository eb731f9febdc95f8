package org.cmvbt.internal.writing;

import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.visibility.Seat;
import org.jspecify.annotations.Nullable;

/**
 * Takes one seat's latches, and notes enough to back out of a write that fails at any point.
 *
 * <p>Each note is made before the latch is tried, and stays until the next change. What became of it is read from the
 * status word, which names the latch's holder. So there is no moment at which the notes are behind, and backing out can
 * be repeated.
 */
final class HeldLatches {
    private final Seat seat;
    private final RootStar<?, ?> rootStar;
    private final Tally tally;
    private final Runnable backOut = this::backOut;

    private @Nullable Latchable sibling;

    /** What that change has added to the number of keys. */
    private int growth;

    HeldLatches(Seat seat, RootStar<?, ?> rootStar, Tally tally) {
        this.seat = seat;
        this.rootStar = rootStar;
        this.tally = tally;
    }

    boolean xLatchOpt(Latchable changing, long status) {
        seat.onFailure(backOut);
        seat.aimAt(changing);
        sibling = null;
        growth = 0;
        return changing.xLatchOpt(status, seat.number);
    }

    boolean xLatchOptSibling(Latchable dying, long status) {
        sibling = dying;
        return dying.xLatchOpt(status, seat.number);
    }

    /** Counts a key in or out, before the commit. */
    void countKeys(int more) {
        tally.countKeys(more);
        growth = more;
    }

    /**
     * Undoes a change that has not been committed, whose version then stays unused. One that has been committed stands,
     * and only its sibling must still be retired. Nodes that it did not get to bury are garbage along with their parent.
     */
    private void backOut() {
        Latchable target = seat.target();
        Latchable uncommitted = target != null && isUncommitted(target) ? target : null;
        if (sibling != null && sibling.isHeldBy(seat.number)) {
            if (uncommitted != null) {
                sibling.unlatch();
            } else {
                sibling.retire();
            }
        }
        if (uncommitted != null) {
            tally.countKeys(-growth);
            growth = 0;
            uncommitted.discardUncommitted();
            uncommitted.unlatch();
        }
        if (seat.mark() != Seat.NONE) {
            seat.clearMark();
        }
    }

    private boolean isUncommitted(Latchable latched) {
        // An entry of root* stays latched after its commit, but is then no longer the newest.
        return latched.isHeldBy(seat.number) && (latched instanceof Node || latched == rootStar.peek());
    }
}
