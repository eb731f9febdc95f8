package org.cmvbt.kit.internal.interleaved;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.concurrent.ConcurrentStoreJudge;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreStep.Close;
import org.cmvbt.kit.internal.sequential.StoreStep.Commit;
import org.cmvbt.kit.internal.sequential.StoreStep.Get;
import org.cmvbt.kit.internal.sequential.StoreStep.Open;
import org.cmvbt.kit.internal.sequential.StoreStep.Scan;
import org.cmvbt.kit.internal.sequential.StoreStep.Write;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.model.internal.fuzz.Expectation;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.Target;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Round;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * Plays interleavings on one store, and has each judged when it is settled. Whatever the shrinker leaves of them, it lets
 * through only steps that keep one apart from the next and that all stores define alike.
 */
final class InterleavingJudge implements Target.Session<StoreStep> {

    private final AnyStore store;
    private final Abilities abilities;
    private final Interleaver interleaver;
    private final Duration deadlockTime;
    private final EventCounts events = new EventCounts();

    /** The keys that earlier interleavings wrote. */
    private final Set<Bytes> spent = new HashSet<>();

    private final Map<Bytes, Set<Bytes>> written = new TreeMap<>();

    /** The keys that were put before any transaction began, and that none has deleted. */
    private final Set<Bytes> deletable = new HashSet<>();

    private final Set<Integer> begun = new HashSet<>();
    private final Set<Integer> open = new HashSet<>();
    private boolean deadlocked;

    InterleavingJudge(AnyStore store, Duration deadlockTime, Duration patience) {
        this.store = store;
        this.deadlockTime = deadlockTime;
        abilities = Abilities.of(store);
        interleaver = new Interleaver(store, patience);
    }

    @Override
    public @Nullable StoreStep admit(StoreStep step) {
        int id = step.id();
        if (deadlocked || !abilities.transactional()) {
            return null;
        } else if (step == Chore.SETTLE) {
            return begun.isEmpty() && written.isEmpty() ? null : step;
        } else if (step instanceof Open) {
            return new Open(id, true);
        } else if (step instanceof Write write && (open.contains(id) || !begun.contains(id))) {
            return allows(write)
                    ? new Write(open.contains(id) ? id : StoreStep.ALONE, write.key(), write.value())
                    : null;
        } else if (!open.contains(id)) {
            return null;
        } else if (step instanceof Get get) {
            return isFree(get.key()) ? step : null;
        } else if (step instanceof Scan scan) {
            ScanRange range = scan.range();
            return abilities.allows(range.from())
                            && abilities.allows(range.to())
                            && spent.stream().noneMatch(range::contains)
                    ? step.withRange(ScanRange::forwards)
                    : null;
        }
        return step instanceof Commit || step instanceof Close ? step : null;
    }

    private boolean allows(Write write) {
        Bytes value = write.value();
        return isFree(write.key())
                && (value == null
                        ? deletable.contains(write.key())
                        : value.length() <= abilities.maxValueLength()
                                && !written.getOrDefault(write.key(), Set.of()).contains(value));
    }

    private boolean isFree(Bytes key) {
        return abilities.allows(key) && !spent.contains(key);
    }

    @Override
    public Expectation expect(StoreStep step) {
        return new Expectation.Described(
                step == Chore.SETTLE
                        ? "what " + Words.nameOf(requireNonNull(abilities.isolation())) + " allows"
                        : "an answer, a wait or a conflict",
                outcome -> !(outcome instanceof Outcome.Threw
                        || outcome instanceof Outcome.Hung
                        || outcome instanceof Outcome.Broke));
    }

    @Override
    public Outcome play(StoreStep step) {
        try {
            return Interleaver.ofTheStore(step == Chore.SETTLE ? settle() : interleaver.play(step));
        } catch (InterruptedException e) {
            return new Outcome.Threw(e);
        }
    }

    private Outcome settle() throws InterruptedException {
        if (!interleaver.finish(deadlockTime)) {
            deadlocked = true;
            events.add(Event.UNDECIDED);
            return new Outcome.Returned();
        }
        Outcome read = interleaver.lookUp(written.keySet());
        Optional<Outcome> threw = interleaver.ends().stream()
                .filter(Outcome.Threw.class::isInstance)
                .findFirst();
        if (threw.isPresent()) {
            return threw.get();
        }
        Round round = new ConcurrentStoreJudge("", abilities).on(interleaver.takeClients());
        ConcurrentFailure breach = round.breach().orElse(null);
        if (breach != null) {
            return new Outcome.Broke(breach.rule(), breach.explanation(), breach.lines());
        } else if (round.holds() && read instanceof Outcome.Returned) {
            events.add(round.events()).add(Event.INTERLEAVING);
        } else {
            events.add(Event.UNDECIDED);
        }
        return new Outcome.Returned();
    }

    @Override
    public void observe(StoreStep step, Outcome outcome) {
        if (step == Chore.SETTLE) {
            spent.addAll(written.keySet());
            written.clear();
            Stream.of(deletable, begun, open).forEach(Set::clear);
        } else if (step instanceof Open) {
            begun.add(step.id());
            open.add(step.id());
        } else if (step instanceof Write write) {
            Set<Bytes> values = written.computeIfAbsent(write.key(), key -> new HashSet<>());
            if (write.value() == null) {
                deletable.remove(write.key());
            } else if (values.add(write.value())
                    && begun.isEmpty()
                    && abilities.fresh()
                    && outcome instanceof Outcome.Returned) {
                deletable.add(write.key());
            }
        }
        if (step instanceof Commit || step instanceof Close || outcome instanceof Outcome.Conflict) {
            open.remove(step.id());
        }
    }

    @Override
    public void close() throws InterruptedException {
        if (!deadlocked && interleaver.finish(deadlockTime)) {
            Subject.closeUnjudged(store);
        } else {
            abandon();
        }
    }

    @Override
    public void abandon() {
        BuiltIn.abandon(store);
    }

    @Override
    public EventCounts events() {
        return events;
    }
}
