package org.cmvbt.jepsen.internal.call;

/** What is left of a {@link Budget} that is being spent. The deadline is on the clock of {@link System#nanoTime}. */
public record Allowance(long deadline, long bytes) {
    public boolean isLate() {
        return System.nanoTime() - deadline >= 0;
    }

    /** Returns an allowance with one of so many equal parts of the time that is left. */
    public Allowance part(int parts) {
        long now = System.nanoTime();
        return new Allowance(now + (deadline - now) / parts, bytes);
    }
}
