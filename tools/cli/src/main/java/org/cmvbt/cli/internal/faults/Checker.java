package org.cmvbt.cli.internal.faults;

import org.cmvbt.shared.internal.report.Words;

/** The columns of the matrix, in the order in which they are tried. */
public enum Checker {
    /** The library's own quick tests. */
    TESTS,
    FUZZ,
    JMM,
    STRESS,
    LINCHECK,
    JCSTRESS,
    /** For a known fault, its model in the spec. For any other tree, the link between the spec and the code. */
    TLC;

    @Override
    public String toString() {
        return Words.nameOf(this);
    }
}
