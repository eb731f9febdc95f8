package org.cmvbt.kit.internal.sequential;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreStep.Kill;
import org.cmvbt.kit.internal.sequential.StoreStep.Scan;
import org.cmvbt.kit.internal.sequential.StoreStep.Write;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.Failure;
import org.cmvbt.model.internal.fuzz.FailureText;
import org.cmvbt.model.internal.fuzz.FuzzTrial;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.Plan;
import org.cmvbt.model.internal.fuzz.PlayedStep;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.Shrinker;
import org.cmvbt.model.internal.fuzz.Target;

/** A kind of store to fuzz on one thread. */
public record StoreTarget(Subject subject) implements Target<StoreStep> {
    /** Keys are made plainer one by one, which is worth its trials only for a story that someone will read. */
    private static final int MOST_KEYS_RENAMED = 30;

    /** Makes the target for an adapter, where {@code source} is a Java expression that does what the factory does. */
    public StoreTarget(Callable<? extends AnyStore> factory, String source) {
        this(new Subject(factory, source));
    }

    @Override
    public List<StoreStep> script(Plan plan) {
        return StoreScript.of(plan, subject.crashes());
    }

    @Override
    public Session<StoreStep> open() throws Exception {
        return new StoreJudge(subject.open());
    }

    /**
     * A kill within a call needs luck to repeat, so each is tried after its call instead, and then before it if it got no
     * answer. Failing that, only the last is left to timing, and gets a few tries.
     */
    @Override
    public List<FuzzTrial<StoreStep>> plainer(Failure<StoreStep> failure) {
        List<StoreStep> steps = failure.steps();
        List<StoreStep> after = new ArrayList<>(steps);
        List<StoreStep> before = new ArrayList<>(steps);
        int lastKill = -1;
        for (int i = 0; i < steps.size() - 1; i++) {
            if (steps.get(i) instanceof Kill kill) {
                boolean struck = steps.get(i + 1).call() == Chore.RECOVER;
                boolean answered = !(failure.calls().get(i).outcome() instanceof Outcome.Unanswered);
                after.set(i, struck ? new Kill(kill.during(), Kill.AFTERWARDS) : kill.during());
                before.set(i, answered ? after.get(i) : new Kill(Chore.NOTHING, Kill.AFTERWARDS));
                lastKill = struck && kill.during() != Chore.RECOVER ? i : lastKill;
            }
        }
        if (lastKill < 0) {
            return List.of();
        }
        List<StoreStep> lucky = new ArrayList<>(after);
        lucky.set(lastKill, steps.get(lastKill));
        return Stream.of(after, before, lucky, lucky, lucky)
                .map(other -> new FuzzTrial<>(this, other, null))
                .toList();
    }

    /** Many failures concern one key, or need no other view than their own. */
    @Override
    public void guess(Shrinker<StoreStep> shrinker) throws InterruptedException {
        StoreStep last = shrinker.last().step();
        Set<Bytes> keys = keysThatDiffer(shrinker.last());
        if (subject.crashes()) {
            guessAtKills(shrinker);
        }
        shrinker.keepLastAnd(step -> !(step instanceof Write write) || keys.contains(write.key()));
        shrinker.keepLastAnd(step -> step.call() instanceof Write || step instanceof Kill || step.id() == last.id());
    }

    /** Each kill costs a start, so most are left out first. Those that stay are freed from timing if they can be. */
    private static void guessAtKills(Shrinker<StoreStep> shrinker) throws InterruptedException {
        List<StoreStep> steps = new ArrayList<>(shrinker.steps());
        steps.subList(0, Math.max(0, steps.size() - 2)).replaceAll(StoreStep::call);
        if (!shrinker.attempt(steps)) {
            shrinker.simplify(step -> step instanceof Kill kill && kill.isOnlyIfSlow() ? kill.during() : step);
        }
        shrinker.simplify(step -> step instanceof Kill kill ? new Kill(kill.during(), Kill.AFTERWARDS) : step);
    }

    /** Returns the keys of the first rows that are wrong, or for a call without rows its own. */
    private static Set<Bytes> keysThatDiffer(PlayedStep<StoreStep> call) {
        Set<Bytes> keys = keysOf(List.of(call.step()));
        int index = FailureText.firstDifference(call);
        for (Outcome outcome : Arrays.asList(call.expected().usual(), call.outcome())) {
            if (outcome instanceof Outcome.Rows rows
                    && index < rows.rows().size()
                    && rows.rows().get(index).key() instanceof Bytes key) {
                keys.add(key);
            }
        }
        return keys;
    }

    @Override
    public void simplify(Shrinker<StoreStep> shrinker) throws InterruptedException {
        for (StoreStep step : shrinker.steps()) {
            // A view's opening and its end can often go only together. Its writes then stand alone.
            if (step instanceof StoreStep.Open && !shrinker.exhausted()) {
                shrinker.attempt(shrinker.steps().stream()
                        .filter(other -> other.id() != step.id() || other instanceof Write)
                        .toList());
            } else if (step instanceof StoreStep.Iterate iterate) {
                // A scan that is read at once needs no step to open it.
                shrinker.simplify(other -> other instanceof StoreStep.Advance && other.id() == iterate.id()
                        ? new Scan(iterate.view(), iterate.range(), Scan.ALL_ROWS)
                        : other);
            }
        }
        shrinker.simplify(step -> step instanceof Kill ? new Kill(Chore.NOTHING, Kill.AFTERWARDS) : step);
        // A delete shows only after a put, which can go if a put of another value does as well as the delete.
        shrinker.simplify(step -> step instanceof Write write && write.value() == null
                ? new Write(write.id(), write.key(), Bytes.of((byte) 2))
                : step);
        shrinker.simplify(step -> step.withRange(ScanRange::forwards));
        shrinker.simplify(step -> step.withRange(range -> new ScanRange(null, range.to(), range.backwards())));
        shrinker.simplify(step -> step.withRange(range -> new ScanRange(range.from(), null, range.backwards())));
        shrinker.simplify(withValues(value -> Bytes.of((byte) 1)));
        shrinker.simplify(withValues(
                value -> value.length() > 2 * Bytes.SHORTEST_VALUE ? Bytes.value(1, value.length() / 2) : value));
        Set<Bytes> keys = keysOf(shrinker.steps());
        if (keys.size() <= MOST_KEYS_RENAMED) {
            for (Bytes key : keys) {
                shorten(key, shrinker);
            }
        }
    }

    private static UnaryOperator<StoreStep> withValues(UnaryOperator<Bytes> change) {
        return step -> {
            if (step instanceof Kill kill) {
                return new Kill(withValues(change).apply(kill.during()), kill.percent());
            }
            return step instanceof Write write && write.value() != null
                    ? new Write(write.id(), write.key(), change.apply(write.value()))
                    : step;
        };
    }

    private static void shorten(Bytes key, Shrinker<StoreStep> shrinker) throws InterruptedException {
        Bytes plain = Bytes.of((byte) 'a');
        for (Bytes shorter : List.of(
                plain, key.prefix(1), key.prefix(key.length() / 2), key.prefix(Math.max(0, key.length() - 1)))) {
            if (!key.equals(plain)
                    && shorter.length() > 0
                    && shrinker.attempt(shrinker.steps().stream()
                            .map(step -> step.withKeys(old -> old.equals(key) ? shorter : old))
                            .toList())) {
                return;
            }
        }
    }

    private static Set<Bytes> keysOf(List<StoreStep> steps) {
        Set<Bytes> keys = new TreeSet<>();
        for (StoreStep step : steps) {
            step.withKeys(key -> {
                keys.add(key);
                return key;
            });
        }
        return keys;
    }

    @Override
    public String source(StoreStep step) {
        return StoreListing.alone(step);
    }

    @Override
    public List<Line> lines(Failure<StoreStep> failure) {
        return StoreListing.lines(failure.calls());
    }

    @Override
    public String test(Failure<StoreStep> failure, Duration timeout) {
        String legend = subject.legend();
        return legend == null ? StoreListing.test(source(), failure.calls(), timeout) : "// " + legend + "\n";
    }

    @Override
    public SavedFailure save(Failure<StoreStep> failure) {
        return StepFile.save(SavedFailure.Mode.ONE_THREAD, failure);
    }

    @Override
    public String source() {
        return subject.source();
    }

    @Override
    public String version() {
        return subject.version();
    }
}
