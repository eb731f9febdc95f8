package org.cmvbt.model.internal.fuzz;

/** How often a failure came again, of the times that it was tried again. */
public record Repeats(int failed, int tries) {
    public static final Repeats UNTRIED = new Repeats(0, 0);

    /** How often a failure is tried again, if there is time. */
    public static final int MOST_TRIES = 10;

    public boolean always() {
        return tries > 0 && failed == tries;
    }

    public Repeats and(boolean failedAgain) {
        return new Repeats(failed + (failedAgain ? 1 : 0), tries + 1);
    }

    /** Says so in a sentence about what was tried, such as "these steps". */
    public String sentence(String tried) {
        if (tries == 0) {
            return "It happened once, and was not tried again.";
        }
        return (always() ? "It repeats" : failed == 0 ? "It did not repeat" : "It does not always repeat") + ": "
                + tried + " failed again in " + failed + " of " + tries + (tries == 1 ? " try." : " tries.");
    }
}
