package org.cmvbt.jcstress.internal;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Lets two actors start together. jcstress only lines them up once for a whole batch of states, and calls as long and
 * as unequal as the tree's drift apart within a few states.
 */
final class Gate {
    private static final int PATIENCE = 500;
    private static final int JITTER = 8;

    private final AtomicInteger arrived = new AtomicInteger();

    /** Waits for the other actor, but not for long: it may be off its core. */
    void pass() {
        arrived.incrementAndGet();
        for (int spins = 0; spins < PATIENCE && arrived.get() < 2; spins++) {
            Thread.onSpinWait();
        }
        spin(JITTER);
    }

    /** Lets a random time go by, without any access that would order memory. */
    static void spin(int mostSpins) {
        for (int spins = ThreadLocalRandom.current().nextInt(mostSpins); spins > 0; spins--) {
            Thread.onSpinWait();
        }
    }
}
