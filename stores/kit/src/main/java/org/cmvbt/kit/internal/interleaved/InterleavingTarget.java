package org.cmvbt.kit.internal.interleaved;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StepFile;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.Failure;
import org.cmvbt.model.internal.fuzz.FuzzTrial;
import org.cmvbt.model.internal.fuzz.Plan;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.Shrinker;
import org.cmvbt.model.internal.fuzz.Target;

/**
 * A kind of store on which to interleave transactions. The steps are those of one thread, and are shrunk in the same way.
 *
 * @param timeout how long a call may take. Half of it is given to a deadlock, which then is no hang but has no verdict
 * @param patience after how long a step is taken to wait for a lock
 */
public record InterleavingTarget(StoreTarget oneThread, Duration timeout, Duration patience)
        implements Target<StoreStep> {
    /** Makes the target for a search, which is better off with many interleavings than with each as it was meant. */
    public InterleavingTarget(StoreTarget oneThread, Duration timeout) {
        this(oneThread, timeout, Duration.ofMillis(3));
    }

    /** Returns the target for a failure, which should repeat on a busy machine too. */
    public InterleavingTarget patient() {
        return new InterleavingTarget(oneThread, timeout, Duration.ofMillis(60));
    }

    @Override
    public List<StoreStep> script(Plan plan) {
        throw new UnsupportedOperationException("its scripts are those of ShortScripts");
    }

    @Override
    public Session<StoreStep> open() throws Exception {
        return new InterleavingJudge(oneThread.subject().open(), timeout.dividedBy(2), patience);
    }

    /**
     * Where no step has to wait, one thread shows the bug at the very step, and with a test to paste. It is tried on the
     * steps as they are, and with either of the last two transactions run whole after the first call of the other.
     * Otherwise the last interleaving may be enough, or else it and one before that has spoiled the store.
     */
    @Override
    public List<FuzzTrial<StoreStep>> plainer(Failure<StoreStep> failure) {
        List<StoreStep> steps = failure.steps();
        List<List<StoreStep>> orders = new ArrayList<>(List.of(steps));
        List<Integer> ids = steps.stream()
                .filter(StoreStep.Open.class::isInstance)
                .map(StoreStep::id)
                .toList();
        if (ids.size() > 1) {
            orders.add(nested(steps, ids.get(ids.size() - 1), ids.get(ids.size() - 2)));
            orders.add(nested(steps, ids.get(ids.size() - 2), ids.get(ids.size() - 1)));
        }
        int reader = Integer.MAX_VALUE;
        List<StoreStep> readAll = List.of(
                new StoreStep.Open(reader, true), new StoreStep.Scan(reader, ScanRange.ALL, StoreStep.Scan.ALL_ROWS));
        Stream<FuzzTrial<StoreStep>> onOneThread = orders.stream()
                .distinct()
                .map(order -> new FuzzTrial<>(
                        oneThread,
                        Stream.concat(order.stream(), readAll.stream()).toList(),
                        null));
        return Stream.concat(
                        onOneThread, Stream.of(1, 2).map(count -> new FuzzTrial<>(patient(), last(count, steps), null)))
                .toList();
    }

    private static List<StoreStep> nested(List<StoreStep> steps, int inner, int outer) {
        List<StoreStep> nested = new ArrayList<>(steps);
        nested.removeIf(step -> step.id() == inner);
        int afterFirstCall = Math.min(nested.size(), nested.indexOf(new StoreStep.Open(outer, true)) + 2);
        nested.addAll(
                afterFirstCall,
                steps.stream().filter(step -> step.id() == inner).toList());
        return nested;
    }

    private static List<StoreStep> last(int interleavings, List<StoreStep> steps) {
        int start = steps.size();
        for (int left = interleavings; left > 0 && start > 0; left--) {
            start = steps.subList(0, start - 1).lastIndexOf(StoreStep.Chore.SETTLE) + 1;
        }
        return steps.subList(start, steps.size());
    }

    @Override
    public void guess(Shrinker<StoreStep> shrinker) throws InterruptedException {
        shrinker.attempt(last(1, shrinker.steps()));
    }

    @Override
    public void simplify(Shrinker<StoreStep> shrinker) throws InterruptedException {
        shrinker.attempt(shrinker.steps().stream()
                .map(step -> step.withRange(range -> ScanRange.ALL).withKeys(InterleavingTarget::lastByte))
                .toList());
        oneThread.simplify(shrinker);
    }

    private static Bytes lastByte(Bytes key) {
        return Bytes.of(Arrays.copyOfRange(key.toArray(), Math.max(0, key.length() - 1), key.length()));
    }

    @Override
    public String source() {
        return oneThread.source();
    }

    @Override
    public String source(StoreStep step) {
        return oneThread.source(step);
    }

    @Override
    public List<Line> lines(Failure<StoreStep> failure) {
        return oneThread.lines(failure);
    }

    @Override
    public String test(Failure<StoreStep> failure, Duration timeout) {
        String legend = oneThread.subject().legend();
        return "// Each transaction has a thread of its own. readBackAndJudge() waits for them, and reads their keys in one more.\n"
                + Objects.requireNonNullElse(legend, "There is no test to paste, but the saved failure serves as one.")
                + "\n";
    }

    @Override
    public SavedFailure save(Failure<StoreStep> failure) {
        return StepFile.save(SavedFailure.Mode.INTERLEAVED, failure);
    }

    @Override
    public String version() {
        return oneThread.version();
    }
}
