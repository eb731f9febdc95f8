package org.cmvbt.jepsen.internal.transaction;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;

/** Holds transactions to an isolation level. It never raises a false alarm, and docs/jepsen.md says what it can miss. */
public final class TransactionJudge {
    /** An upper estimate of what the judge keeps for a key that a scan did not find. */
    private static final int BYTES_AN_ABSENCE = 48;

    private TransactionJudge() {}

    /**
     * Judges calls in any order. Nothing is searched for, so only the memory of the budget counts.
     *
     * @param keyOrder the order of a scan's rows, which is not used if there is no scan
     * @throws AmbiguousWriteException if a key gets a value twice, or both writes and appends
     */
    public static Judgement judge(
            List<ClientCall<RecordedTransaction>> calls, Level level, Comparator<Object> keyOrder, Budget budget) {
        Versions versions = new Versions(calls, level, keyOrder);
        long absences = calls.stream()
                .filter(ClientCall::isOk)
                .flatMap(call -> call.action().steps().stream())
                .mapToLong(step -> step instanceof Scan scan
                        ? Math.max(0, versions.keysIn(scan).size() - scan.rows().size())
                        : 0)
                .sum();
        if (absences > budget.bytes() / BYTES_AN_ABSENCE) {
            return new Judgement.Unrefuted(
                    Verdict.UNDECIDED,
                    "the scans pass over absent keys " + Words.count(absences, "time")
                            + ", which is too often for the budget of " + budget.memory());
        }
        ReadMatcher reads = new ReadMatcher(versions);
        Optional<Judgement.Violated> wrongRead = reads.match();
        if (wrongRead.isPresent()) {
            return wrongRead.get();
        }
        List<Cycle.Link> cycle = CycleSearch.shortest(Dependencies.of(versions, reads), level);
        if (!cycle.isEmpty()) {
            return new Cycle(cycle, reads.outlived).report(level);
        }
        return new Judgement.Unrefuted(
                Verdict.HOLDS,
                "no anomaly that " + level.id() + " forbids, in " + Words.count(calls.size(), "transaction"));
    }
}
