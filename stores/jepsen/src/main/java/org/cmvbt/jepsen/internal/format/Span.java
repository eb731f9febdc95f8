package org.cmvbt.jepsen.internal.format;

import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;

/** Where a call stands in its file, and how it ended. */
final class Span {
    static final int NO_PLACE = -1;

    final int number;
    final int session;
    final long firstLine;
    long lastLine;
    Outcome outcome = Outcome.UNKNOWN;

    /** The places of its two events among all events. */
    final int start;

    int end = NO_PLACE;

    Span(int number, int session, long line, int start) {
        this.number = number;
        this.session = session;
        this.start = start;
        firstLine = line;
        lastLine = line;
    }
}
