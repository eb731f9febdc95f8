package org.cmvbt.kit.internal.subject;

import java.io.IOException;

/** A store in a process of its own. */
public interface Killable {
    /** Thrown by a call that the store was killed before it answered. The call may have taken effect. */
    final class KilledException extends Exception {
        private static final long serialVersionUID = 1L;

        public KilledException() {
            super("the store was killed");
        }
    }

    /** Does the slow part of a kill, and returns the rest: that strikes at once, and returns when the store is dead. */
    Runnable aim();

    boolean isKilled();

    /** Starts the store again on its data, unless it runs. The next call waits until it has recovered. */
    void restart() throws IOException;
}
