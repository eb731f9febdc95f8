package org.cmvbt.kit.internal.interleaved;
import org.cmvbt.kit.internal.sequential.StepFile;
import java.util.Arrays;
import org.cmvbt.kit.internal.bytes.ScanRange;
import java.util.ArrayList;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.model.internal.fuzz.Shrinker;
import org.cmvbt.model.internal.fuzz.FuzzTrial;
import java.util.Optional;
import org.cmvbt.model.internal.fuzz.Failure;
import org.cmvbt.bench.internal.trial.Session;
import java.util.List;
import org.cmvbt.model.internal.fuzz.Plan;
import java.time.Duration;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.model.internal.fuzz.Target;

import org.cmvbt.model.internal.fuzz.Counterexample.Line;

/**
 * A kind of store on which to interleave transactions. The steps are those of one thread, and are shrunk in the same way.
 *
 * @param timeout how long a call may take. Half of it is given to a deadlock, which then is no hang but has no verdict
 */
public record InterleavingTarget(StoreTarget oneThread, Duration timeout) implements Target<StoreStep> {
    @Override
    public List<StoreStep> script(Plan plan) {
        throw new UnsupportedOperationException("its scripts are those of ShortScripts");
    }

    @Override
    public Session<StoreStep> open() throws Exception {
        return new InterleavingJudge(oneThread.subject().open(), timeout.dividedBy(2));
    }

    /** Where no step has to wait, one thread shows the bug at the very step, and with a test to paste. */
    @Override
    public Optional<FuzzTrial<StoreStep>> plainer(Failure<StoreStep> failure) {
        List<StoreStep> steps = new ArrayList<>(failure.steps());
        int reader = Integer.MAX_VALUE;
        steps.add(new StoreStep.Open(reader, true));
        steps.add(new StoreStep.Scan(reader, ScanRange.ALL, StoreStep.Scan.ALL_ROWS));
        return Optional.of(new FuzzTrial<>(oneThread, steps, null));
    }

    /** Mostly the last interleaving is enough, or else it and one before that has spoiled the store. */
    @Override
    public void guess(Shrinker<StoreStep> shrinker) throws InterruptedException {
        List<StoreStep> steps = shrinker.steps();
        int start = steps.size();
        for (int kept = 1; kept <= 2 && start > 0; kept++) {
            start = steps.subList(0, start - 1).lastIndexOf(StoreStep.Chore.SETTLE) + 1;
            if (shrinker.attempt(steps.subList(start, steps.size()))) {
                return;
            }
        }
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
        return "// Each transaction has a thread of its own." + (legend == null ? " So there is no test to paste." : "\n" + legend) + "\n";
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
