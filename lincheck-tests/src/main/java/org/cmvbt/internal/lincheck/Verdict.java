package org.cmvbt.internal.lincheck;

/** What came of checking some scenarios. */
sealed interface Verdict {
    /** Every run passed, and the runs did what their scenarios are for. */
    record Holds(long runs, long schedules) implements Verdict {}

    /** A run broke a guarantee. The report is Lincheck's, with the interleaving if it was model checking. */
    record Violated(String scenario, String report) implements Verdict {}

    /** Lincheck crashed or gave up, or the runs missed their point. */
    record Undecided(String reason) implements Verdict {}
}
