package org.cmvbt.cli;

/** What every command tells its caller. */
final class ExitStatus {
    static final int HOLDS = 0;
    static final int VIOLATED = 1;
    static final int BAD_INPUT = 2;
    static final int NO_VERDICT = 3;

    private ExitStatus() {}
}
