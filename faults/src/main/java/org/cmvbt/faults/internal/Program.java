package org.cmvbt.faults.internal;

/** The main classes through which the checkers are started. */
enum Program {
    CMVBT("org.cmvbt.cli.Main"),
    /** The same command, in a JVM that is set up for a long run of jmm. */
    JMM("org.cmvbt.cli.Main"),
    LINCHECK("org.cmvbt.internal.lincheck.Main"),
    JCSTRESS("org.cmvbt.internal.jcstress.Main"),
    LINK("org.cmvbt.tla.internal.link.LinkProcess");

    final String mainClass;

    Program(String mainClass) {
        this.mainClass = mainClass;
    }
}
