package org.cmvbt.kit.internal.concurrent;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.Isolation;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.JudgementPage;
import org.cmvbt.jepsen.internal.format.JepsenWriter;
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.register.RegisterJudge;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Delete;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Write;
import org.cmvbt.jepsen.internal.transaction.TransactionJudge;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Round;
import org.cmvbt.shared.internal.report.Verdict;

/**
 * Holds a run to a store's promises. The judge of transactions checks the isolation level. If snapshots are fresh, each
 * key must also be a linearizable register, which is how a committed write that gets lost shows at any level.
 */
public record ConcurrentStoreJudge(String source, Abilities abilities) {
    private static final Duration SEARCH_TIME = Duration.ofSeconds(5);

    /** Judges all that the clients have recorded. */
    public Round on(List<StoreClient> clients) {
        List<ClientCall<RecordedTransaction>> calls = new ArrayList<>();
        clients.stream()
                .flatMap(client -> client.history.stream())
                .map(this::withLag)
                .sorted(comparingLong(ClientCall::start))
                .forEachOrdered(call -> calls.add(
                        new ClientCall<>(calls.size() + 1, call.start(), call.end(), call.outcome(), call.action())));
        resolveUnknowns(calls);
        long operations = clients.stream().mapToLong(StoreClient::calls).sum();
        Budget budget = Budget.of(SEARCH_TIME);
        Judgement verdict = TransactionJudge.judge(calls, level(), comparing(Object::toString), budget);
        if (verdict instanceof Judgement.Violated violated) {
            return new Round(operations, Optional.of(breach(violated, calls, " --isolation " + level().id())));
        }
        if (verdict.verdict() == Verdict.HOLDS && abilities.fresh()) {
            List<ClientCall<RegisterAccess>> accesses = accesses(calls);
            verdict = RegisterJudge.judge(accesses, budget);
            if (verdict instanceof Judgement.Violated violated) {
                return new Round(operations, Optional.of(breach(violated, accesses, "")));
            }
        }
        EventCounts events = new EventCounts();
        clients.forEach(client -> events.add(client.events));
        return verdict.verdict() == Verdict.HOLDS ? new Round(operations, Optional.empty(), events) : Round.undecided();
    }

    /**
     * A transaction that a kill left without an answer has committed if one of its values was read. It is then held to all
     * its writes, and to having made them before the kill, so that it is found torn at any level.
     */
    private static void resolveUnknowns(List<ClientCall<RecordedTransaction>> calls) {
        if (calls.stream().noneMatch(call -> call.outcome() == ClientCall.Outcome.UNKNOWN)) {
            return;
        }
        Set<Read> seen = calls.stream()
                .filter(ClientCall::isOk)
                .flatMap(call -> call.action().steps().stream())
                .flatMap(step -> readsOf(step).stream())
                .collect(toSet());
        calls.replaceAll(call -> call.outcome() == ClientCall.Outcome.UNKNOWN
                        && call.action().steps().stream()
                                .anyMatch(step -> step instanceof Write write
                                        && seen.contains(new Read(write.key(), write.value())))
                ? new ClientCall<>(call.number(), call.start(), call.end(), ClientCall.Outcome.OK, call.action())
                : call);
    }

    private static List<Read> readsOf(Step step) {
        return step instanceof Scan scan ? scan.rows() : step instanceof Read read ? List.of(read) : List.of();
    }

    /** Fresh and serializable is not yet strict: the serial order may go against the clock where no read shows it. */
    private Level level() {
        Isolation isolation = abilities.isolation();
        if (isolation == null) {
            return Level.STRICT_SERIALIZABLE;
        }
        return switch (isolation) {
            case READ_COMMITTED -> Level.READ_COMMITTED;
            case SNAPSHOT -> abilities.fresh() ? Level.STRONG_SNAPSHOT : Level.SNAPSHOT;
            case SERIALIZABLE -> Level.SERIALIZABLE;
        };
    }

    /** A snapshot that may lag is one that may have been taken at any time since the run began. */
    private ClientCall<RecordedTransaction> withLag(ClientCall<RecordedTransaction> call) {
        List<Step> steps = call.action().steps();
        boolean reads = !steps.isEmpty() && (steps.get(0) instanceof Read || steps.get(0) instanceof Scan);
        boolean lags = reads && !abilities.fresh() && !abilities.transactional();
        return lags ? new ClientCall<>(call.number(), 0, call.end(), call.outcome(), call.action()) : call;
    }

    /** Splits each transaction that may have committed into what it read of others' writes and what it left, key by key. */
    private static List<ClientCall<RegisterAccess>> accesses(List<ClientCall<RecordedTransaction>> calls) {
        List<ClientCall<RegisterAccess>> accesses = new ArrayList<>();
        for (ClientCall<RecordedTransaction> call : calls.stream()
                .filter(it -> it.outcome() != ClientCall.Outcome.FAILED)
                .toList()) {
            Map<Object, RegisterAccess> writes = new HashMap<>();
            Set<RegisterAccess> all = new LinkedHashSet<>();
            for (Step step : call.action().steps()) {
                if (step instanceof Write write) {
                    writes.put(write.key(), RegisterAccess.write(write.key(), write.value()));
                } else if (step instanceof Delete delete) {
                    writes.put(delete.key(), RegisterAccess.write(delete.key(), null));
                } else {
                    for (Read read : readsOf(step)) {
                        if (call.isOk() && !writes.containsKey(read.key())) {
                            all.add(RegisterAccess.read(read.key(), read.found()));
                        }
                    }
                }
            }
            all.addAll(writes.values());
            all.forEach(access -> accesses.add(
                    new ClientCall<>(accesses.size() + 1, call.start(), call.end(), call.outcome(), access)));
        }
        return accesses;
    }

    private ConcurrentFailure breach(
            Judgement.Violated violated, List<? extends ClientCall<?>> history, String checkOptions) {
        List<String> lines = new ArrayList<>();
        violated.cycle().forEach(edge -> lines.add(edge.sentence()));
        lines.addAll(violated.describeCalls(ConcurrentStoreJudge::time));
        lines.add("The rule: " + violated.promise());
        return new ConcurrentFailure(
                Finding.WRONG_ANSWER,
                source,
                violated.rule(),
                violated.explanation(),
                lines,
                out -> JepsenWriter.write(history, out),
                checkOptions,
                out -> out.write(
                        JudgementPage.of(ConcurrentFailure.HISTORY, violated, ConcurrentStoreJudge::time, List.of())));
    }

    private static String time(ClientCall<?> call) {
        return call.start() / 1000 + " to " + call.end() / 1000 + " us";
    }
}
