package org.cmvbt.kit.internal.interleaved;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.concurrent.ConcurrentStoreJudge;
import org.cmvbt.kit.internal.concurrent.StoreClient;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Round;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Runs a script for each known anomaly on one store, and tells which level the store keeps in all of them. */
public final class IsolationProbe {
    /** Long, since a step that is wrongly taken to wait could hide an anomaly. */
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private static final List<Isolation> STRONGEST_FIRST =
            List.of(Isolation.SERIALIZABLE, Isolation.SNAPSHOT, Isolation.READ_COMMITTED);

    /**
     * What a store did.
     *
     * @param keeps null if it keeps not even read committed
     * @param anomalies each that happened, with the shortest of its scripts that showed it
     */
    public record Kept(@Nullable Isolation keeps, Map<String, List<String>> anomalies) {}

    private final Abilities abilities;
    private final Interleaver interleaver;
    private final Duration timeout;
    private final List<Isolation> unrefuted = new ArrayList<>(STRONGEST_FIRST);
    private final Map<String, List<String>> anomalies = new LinkedHashMap<>();
    private final List<List<StoreClient>> histories = new ArrayList<>();

    private IsolationProbe(AnyStore store, Duration timeout) {
        abilities = Abilities.of(store);
        interleaver = new Interleaver(store, PATIENCE);
        this.timeout = timeout;
    }

    /** Returns the anomalies that are looked for in a store with transactions, or in one without. */
    public static List<String> anomalies(boolean transactional) {
        return scripts(transactional).map(AnomalyScript::name).distinct().toList();
    }

    private static Stream<AnomalyScript> scripts(boolean transactional) {
        return AnomalyScript.ALL.stream().filter(script -> transactional || script.needsOnlySnapshots());
    }

    /**
     * Probes an empty store.
     *
     * @param timeout how long a script may take
     * @throws NoVerdictException if the store throws, or a script does not end
     */
    public static Kept of(AnyStore store, Duration timeout) throws InterruptedException {
        IsolationProbe probe = new IsolationProbe(store, timeout);
        // A store's first calls are slow, and so are those on a new connection.
        probe.run(new AnomalyScript(
                "warming up", Isolation.READ_COMMITTED, "1 get a 0; 2 scan a; 1 commit; 2 commit; wait; 0 put a 1"));
        for (AnomalyScript script : scripts(probe.abilities.transactional()).toList()) {
            if (!probe.anomalies.containsKey(script.name()) && probe.run(script)) {
                probe.anomalies.put(script.name(), script.lines());
                probe.unrefuted.removeIf(level -> level.compareTo(script.forbiddenFrom()) >= 0);
            }
        }
        return new Kept(probe.strongestThatTheJudgesConfirm(), probe.anomalies);
    }

    private boolean run(AnomalyScript script) throws InterruptedException {
        FutureTask<Boolean> run = new FutureTask<>(() -> shows(script));
        Thread thread = Watchdog.startDaemon("cmvbt-script", run);
        if (Watchdog.hangs(Watchdog.endOf(thread), () -> 0, () -> timeout)) {
            thread.interrupt();
            throw new NoVerdictException("the script for " + script.name() + " had not ended after "
                    + timeout.toSeconds() + " s. If the store takes longer to break a deadlock, raise --timeout");
        }
        try {
            return run.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException reason ? reason : new IllegalStateException(e);
        }
    }

    private boolean shows(AnomalyScript script) throws InterruptedException {
        ScriptWriter writer = new ScriptWriter(histories.size() + 1);
        List<BooleanSupplier> signs = new ArrayList<>();
        Set<Bytes> written = new TreeSet<>();
        for (List<String> words : script.steps()) {
            if (words.size() == 1) {
                finish();
                continue;
            }
            writer.steps.clear();
            Predicate<Outcome> sign = write(words, writer);
            Outcome outcome = new Outcome.Returned();
            for (StoreStep step : writer.steps) {
                outcome = interleaver.play(step);
                if (step instanceof StoreStep.Write write) {
                    written.add(write.key());
                }
            }
            Outcome first = outcome;
            signs.add(() -> sign.test(
                    first instanceof Outcome.Waited waited ? waited.later().join() : first));
            if (String.join(" ", words).matches("0 put . 0")
                    && !signs.get(signs.size() - 1).getAsBoolean()) {
                requireNoException(script);
                throw new NoVerdictException("a write met a conflict though no other transaction was open");
            }
        }
        finish();
        interleaver.lookUp(written);
        requireNoException(script);
        histories.add(interleaver.takeClients());
        return signs.stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    private void finish() throws InterruptedException {
        // The watchdog ends a deadlock before this does.
        interleaver.finish(timeout.multipliedBy(100));
    }

    private void requireNoException(AnomalyScript script) {
        for (Outcome end : interleaver.ends()) {
            if (Interleaver.ofTheStore(end) instanceof Outcome.Threw threw) {
                throw new NoVerdictException("in the script for " + script.name() + ", the store threw "
                        + Words.printable(threw.thrown().toString()));
            }
        }
    }

    /** Writes a step, and returns the test of whether its outcome is the one that the anomaly needs. */
    private static Predicate<Outcome> write(List<String> words, ScriptWriter writer) {
        int who = Integer.parseInt(words.get(0));
        String last = words.get(words.size() - 1);
        switch (words.get(1)) {
            case "get" -> {
                writer.get(who, words.get(2).charAt(0));
                return new Outcome.Value(last.equals("-") ? null : Bytes.of(Byte.parseByte(last)))::equals;
            }
            case "scan" -> {
                writer.scan(who);
                List<Bytes> keys = last.equals("-") ? List.of() : List.of(writer.key(last.charAt(0)));
                return outcome -> outcome instanceof Outcome.Rows rows
                        && rows.rows().stream().map(Outcome.Row::key).toList().equals(keys);
            }
            case "put" -> writer.write(who, words.get(2).charAt(0), Integer.valueOf(last));
            case "delete" -> writer.write(who, last.charAt(0), null);
            default -> writer.end(who, last.equals("commit"));
        }
        return Outcome.Returned.class::isInstance;
    }

    /** A store can go wrong in ways that no script looks for, as by losing every write. The judges then name the anomaly. */
    private @Nullable Isolation strongestThatTheJudgesConfirm() {
        for (Isolation level : unrefuted) {
            boolean asItIs = level == Isolation.SERIALIZABLE && !abilities.transactional();
            ConcurrentStoreJudge judge = new ConcurrentStoreJudge("", asItIs ? abilities : abilities.promising(level));
            Round wrong = histories.stream()
                    .map(judge::on)
                    .filter(round -> !round.holds())
                    .findFirst()
                    .orElse(null);
            if (wrong == null) {
                return level;
            }
            ConcurrentFailure breach = wrong.breach()
                    .orElseThrow(() -> new NoVerdictException("a judge gave up on the history of a script"));
            anomalies.putIfAbsent(breach.rule(), breach.lines());
        }
        return null;
    }
}
