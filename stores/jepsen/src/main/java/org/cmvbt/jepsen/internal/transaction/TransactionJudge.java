package org.cmvbt.jepsen.internal.transaction;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.cmvbt.jepsen.internal.transaction.Points.Timing;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.shared.internal.report.Words;

/**
 * Holds transactions to an isolation level. The edges that a history shows are the fast way to a violation with a name.
 * Where they have no cycle, a search decides, and the order that it finds is replayed before the history holds.
 */
public final class TransactionJudge {
    /** An upper estimate of what the judge keeps for a key that a scan did not find. */
    private static final int BYTES_AN_ABSENCE = 160;

    /** In places of the order: how far around a setback the search looks for a few transactions that have no order. */
    private static final int NEARBY = 1024;

    private TransactionJudge() {}

    /**
     * Judges calls in any order.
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
            return new Judgement.Undecided("the scans pass over absent keys " + Words.count(absences, "time")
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
        return search(calls, versions, budget);
    }

    private static Judgement search(List<ClientCall<RecordedTransaction>> calls, Versions versions, Budget budget) {
        Level level = versions.level;
        // One of unknown outcome whose writes no one read can only help by deleting something.
        List<Participant> members = versions.participants.stream()
                .skip(1)
                .filter(it -> it.committed
                        || (it.call.outcome() == ClientCall.Outcome.UNKNOWN
                                && it.writes.stream().anyMatch(write -> write.value == null)))
                .toList();
        boolean hasTimes = ClientCall.anyPrecedes(calls);
        Timing promised = level.keepsRealTime() && hasTimes
                ? Timing.REAL_TIME
                : level.keepsSessions() ? Timing.SESSIONS : Timing.NONE;
        Allowance allowance = budget.startSpending();

        // Most stores keep more order than they promise, and an order is far easier to find where that is assumed.
        Timing strictest = hasTimes ? Timing.REAL_TIME : Timing.SESSIONS;
        if (strictest != promised) {
            Polygraph graph = new Polygraph(members, level, strictest, false);
            if (graph.search(() -> false, allowance.part(4)) == SearchResult.FITS) {
                return replayed(graph, calls, versions);
            }
        }
        Polygraph graph = new Polygraph(members, level, promised, false);
        Refutation refutation = new Refutation(members, level, promised);
        SearchResult result = graph.search(() -> refutation.narrowTo(graph, NEARBY, allowance), allowance);
        return switch (result) {
            case FITS -> replayed(graph, calls, versions);
            case IMPOSSIBLE -> refutation.report(graph, budget.startSpending());
            default -> budget.usedUp(result, "the transactions");
        };
    }

    private static Judgement replayed(Polygraph graph, List<ClientCall<RecordedTransaction>> calls, Versions versions) {
        List<Moment<RecordedTransaction>> witness = graph.witness();
        return Judgement.onceConfirmed(
                WitnessReplay.confirms(witness, calls, versions.level, versions.keyOrder),
                "no anomaly that " + versions.level.id() + " forbids, in " + Words.count(calls.size(), "transaction"),
                witness);
    }
}
