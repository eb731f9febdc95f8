package org.cmvbt.shared.internal.report;

/** What any checker says of what it was given, from the best to the worst. */
public enum Verdict {
    HOLDS(0),
    /** The checker could not tell. This is never a pass. */
    UNDECIDED(3),
    VIOLATED(1);

    /** The exit status of a program that was given nothing it could check. */
    public static final int BAD_INPUT = 2;

    public final int exitStatus;

    Verdict(int exitStatus) {
        this.exitStatus = exitStatus;
    }

    public static Verdict of(boolean holds) {
        return holds ? HOLDS : VIOLATED;
    }

    @Override
    public String toString() {
        return Words.nameOf(this);
    }
}
