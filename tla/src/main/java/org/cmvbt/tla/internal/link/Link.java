package org.cmvbt.tla.internal.link;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.cmvbt.tla.internal.tlc.Specs;

/**
 * Holds the spec and whichever tree is on the class path to each other. Both directions throw {@link NoVerdictException}
 * if TLC fails.
 */
public final class Link {
    public static final int BEHAVIOURS = 1000;
    public static final int TRACES = 200;
    public static final long SEED = 1;

    /**
     * What one direction showed.
     *
     * @param runs how many behaviours or traces there were
     * @param steps how many steps they had in all
     * @param kinds the actions in the behaviours, or the hook's steps in the traces
     * @param mismatch where spec and code first part, if they do
     */
    public record Result(int runs, long steps, Set<String> kinds, Optional<String> mismatch) {}

    private Link() {}

    /** Replays behaviours that TLC produces on the real tree, and compares the state after each step. */
    public static Result specToCode(int count, long seed) {
        List<Behaviour> behaviours = Behaviour.simulate(count, seed, Specs.config("link-behaviours"));
        List<String> actions = behaviours.stream()
                .flatMap(behaviour -> behaviour.steps().stream())
                .map(step -> step.get("action").asString())
                .toList();
        Optional<String> mismatch = Optional.empty();
        for (int i = 0; i < count && mismatch.isEmpty(); i++) {
            int number = i + 1;
            mismatch = BehaviourReplay.mismatch(behaviours.get(i)).map(how -> "behaviour " + number + ", " + how);
        }
        return new Result(count, actions.size(), new TreeSet<>(actions), mismatch);
    }

    /** Records random schedules of the real tree, and has TLC check that each is a behaviour of the spec. */
    public static Result codeToSpec(int count, long seed) {
        List<Trace> traces = LongStream.range(0, count)
                .mapToObj(i -> Recorder.record(seed + i))
                .toList();
        List<String> steps = traces.stream()
                .flatMap(trace -> trace.events().stream())
                .map(LinkEvent::step)
                .toList();
        return new Result(count, steps.size(), new TreeSet<>(steps), TraceCheck.mismatch(traces));
    }
}
