package org.cmvbt.jmm.internal.schedule;

import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.Location;

/**
 * The unit of scheduling: one access that may race, and the plain code after it up to the next. Switching threads
 * anywhere else shows nothing new, as long as there is no data race, and one of those is found wherever they switch.
 */
final class Move {
    enum Kind {
        LOAD,
        /** A plain load with a benign race. */
        RACY_LOAD,
        /** A store or an update. */
        STORE,
        FULL_FENCE,
        /** The end of a pause, which depends on all that the thread has seen since the one before, or of a blockage. */
        RESUME
    }

    final int thread;
    final Kind kind;
    final Location[] locations;
    final AccessSite site;

    /** Whether it is the first move of a timed call. */
    final boolean begins;

    /** The choice that led to it. */
    int choice;

    /** The moves that it comes after in all equivalent schedules, itself included, as a vector clock. */
    long after;

    Move(int thread, Kind kind, Location[] locations, AccessSite site, boolean begins) {
        this.thread = thread;
        this.kind = kind;
        this.locations = locations;
        this.site = site;
        this.begins = begins;
    }
}
