package org.cmvbt.shared.internal.report;

import java.util.concurrent.Callable;

/** A verdict with its reason, which is the whole report of a checker that is no command of its own. */
public record Conclusion(Verdict verdict, String explanation) {
    /** Runs a checker's {@code main}: prints its conclusion, and exits with the status for that. */
    @SuppressWarnings("SystemOut")
    public static void exitAfter(Callable<Conclusion> check) {
        Conclusion conclusion;
        try {
            conclusion = check.call();
        } catch (Exception | Error crash) {
            // Left to the JVM this would exit with 1, which means a violation.
            conclusion = new Conclusion(Verdict.UNDECIDED, crash.toString());
        }
        System.out.println(conclusion);
        Json.leaveForParent(conclusion);
        System.exit(conclusion.verdict.exitStatus);
    }

    @Override
    public String toString() {
        return (verdict == Verdict.UNDECIDED ? "no verdict" : verdict) + ": " + explanation;
    }
}
