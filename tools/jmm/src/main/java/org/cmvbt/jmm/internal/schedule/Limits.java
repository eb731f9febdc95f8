package org.cmvbt.jmm.internal.schedule;

/**
 * Which executions a search covers. To <em>preempt</em> a thread is to stop it although it could go on. An atomic
 * access is a <em>stale load</em> if it sees or overwrites another store than the newest. So is a weak CAS that fails for no
 * reason.
 *
 * @param deviations the most preemptions and stale loads together
 */
public record Limits(int deviations, int preemptions) {
    public static final Limits NONE = upTo(Integer.MAX_VALUE);

    public static Limits upTo(int deviations) {
        return new Limits(deviations, deviations);
    }
}
