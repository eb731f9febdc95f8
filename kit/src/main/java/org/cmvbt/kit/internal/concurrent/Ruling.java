package org.cmvbt.kit.internal.concurrent;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.Isolation;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.model.internal.call.Budget;
import org.cmvbt.model.internal.call.Call;
import org.cmvbt.model.internal.call.Verdict;
import org.cmvbt.model.internal.call.VerdictPage;
import org.cmvbt.model.internal.fuzz.Arena.Round;
import org.cmvbt.model.internal.fuzz.Breach;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.jepsen.JepsenWriter;
import org.cmvbt.model.internal.register.Access;
import org.cmvbt.model.internal.register.RegisterJudge;
import org.cmvbt.model.internal.transaction.Level;
import org.cmvbt.model.internal.transaction.Transaction;
import org.cmvbt.model.internal.transaction.TransactionJudge;

/**
 * Holds a run to a store's promises. The judge of transactions checks the isolation level. If snapshots are fresh, each
 * key must also be a linearizable register, which is how a committed write that gets lost shows at any level.
 */
record Ruling(String source, Abilities abilities) {
    private static final Duration SEARCH_TIME = Duration.ofSeconds(5);

    /** A run on which a judge gives up counts as no operations. */
    Round on(List<StoreClient> clients) {
        List<Call<Transaction>> calls = new ArrayList<>();
        clients.stream()
                .flatMap(client -> client.history.stream())
                .map(this::withLag)
                .sorted(comparingLong(Call::start))
                .forEachOrdered(call -> calls.add(
                        new Call<>(calls.size() + 1, call.start(), call.end(), call.outcome(), call.action())));
        long operations = clients.stream().mapToLong(StoreClient::calls).sum();
        Budget budget = Budget.of(SEARCH_TIME);
        Verdict verdict = TransactionJudge.judge(calls, level(), comparing(Object::toString), budget);
        if (verdict instanceof Verdict.Violated violated) {
            return new Round(operations, Optional.of(breach(violated, calls, " --isolation " + level().id())));
        }
        if (verdict instanceof Verdict.Holds && abilities.fresh()) {
            List<Call<Access>> accesses = accesses(calls);
            verdict = RegisterJudge.judge(accesses, budget);
            if (verdict instanceof Verdict.Violated violated) {
                return new Round(operations, Optional.of(breach(violated, accesses, "")));
            }
        }
        return new Round(verdict instanceof Verdict.Holds ? operations : 0, Optional.empty());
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
    private Call<Transaction> withLag(Call<Transaction> call) {
        Transaction.Step first =
                call.action().steps().isEmpty() ? null : call.action().steps().get(0);
        boolean lags = !abilities.fresh()
                && !abilities.transactional()
                && (first instanceof Transaction.Read || first instanceof Transaction.Scan);
        return lags ? new Call<>(call.number(), 0, call.end(), call.outcome(), call.action()) : call;
    }

    /** Splits each committed transaction into what it read of others' writes and what it left, key by key. */
    private static List<Call<Access>> accesses(List<Call<Transaction>> calls) {
        List<Call<Access>> accesses = new ArrayList<>();
        for (Call<Transaction> call : calls.stream().filter(Call::isOk).toList()) {
            Map<Object, Access> writes = new HashMap<>();
            Set<Access> all = new LinkedHashSet<>();
            for (Transaction.Step step : call.action().steps()) {
                if (step instanceof Transaction.Write write) {
                    writes.put(write.key(), Access.write(write.key(), write.value()));
                } else if (step instanceof Transaction.Delete delete) {
                    writes.put(delete.key(), Access.write(delete.key(), null));
                } else {
                    (step instanceof Transaction.Scan scan ? scan.rows() : List.of((Transaction.Read) step))
                            .stream()
                                    .filter(read -> !writes.containsKey(read.key()))
                                    .forEach(read -> all.add(Access.read(read.key(), read.found())));
                }
            }
            all.addAll(writes.values());
            all.forEach(access ->
                    accesses.add(new Call<>(accesses.size() + 1, call.start(), call.end(), call.outcome(), access)));
        }
        return accesses;
    }

    private Breach breach(Verdict.Violated violated, List<? extends Call<?>> history, String checkOptions) {
        List<String> lines = new ArrayList<>();
        violated.cycle().forEach(edge -> lines.add(edge.sentence()));
        violated.calls().stream()
                .sorted(comparingInt(Call::number))
                .forEach(call -> lines.add(call.name() + ", " + time(call) + ": " + call.describe()));
        lines.add("The rule: " + violated.promise());
        return new Breach(
                Finding.WRONG_ANSWER,
                source,
                violated.rule(),
                violated.explanation(),
                lines,
                out -> JepsenWriter.write(history, out),
                checkOptions,
                out -> out.write(VerdictPage.of(Breach.HISTORY, violated, Ruling::time, List.of())));
    }

    private static String time(Call<?> call) {
        return call.start() / 1000 + " to " + call.end() / 1000 + " us";
    }
}
