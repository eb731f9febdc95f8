package org.cmvbt.tla.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cmvbt.tla.internal.tlc.Specs;
import org.cmvbt.tla.internal.tlc.Value;
import org.junit.jupiter.api.Test;

class LinkIT {
    @Test
    void theTreeFollowsTheSpecsBehavioursThroughEveryAction() {
        Link.Result result = Link.specToCode(Link.BEHAVIOURS, Link.SEED);

        assertThat(result.mismatch()).isEmpty();
        assertThat(result.kinds()).containsExactlyInAnyOrderElementsOf(actionsOfTheTree());
    }

    /** The disjuncts of Step in Tree.tla. Each outcome of a CAS is one of them. */
    private static List<String> actionsOfTheTree() {
        String spec = Specs.read("Tree.tla");
        int start = spec.indexOf("\nStep(t) ==");
        return Pattern.compile("\\\\/ (\\w+)\\(t\\)")
                .matcher(spec.substring(start, spec.indexOf("\n\n", start)))
                .results()
                .map(action -> action.group(1))
                .toList();
    }

    @Test
    void theSpecAcceptsTheTreesTraces() {
        Link.Result result = Link.codeToSpec(Link.TRACES, Link.SEED);

        assertThat(result.mismatch()).isEmpty();
        assertThat(result.kinds())
                .contains("LATCH_FAILED", "RETIRE", "COMMIT_ROOT", "SEAL", "MOVE_HORIZON", "LIMIT_SURVEY", "JOIN")
                .contains("OVERTAKE", "COMMIT_FAILED", "KEEP", "CLEAR", "REUSE", "FREE");
    }

    @Test
    void aSeedAlwaysGivesTheSameTrace() {
        assertThat(Recorder.record(7)).isEqualTo(Recorder.record(7)).isNotEqualTo(Recorder.record(8));
    }

    @Test
    void aSpecWithAChangedStepIsRejectedAndTheStepNamed() {
        String config = Specs.config("link-behaviours").replace("CONSTANTS", "CONSTANTS Retire <- UnlatchSibling");

        Optional<String> mismatch = Behaviour.simulate(30, Link.SEED, config).stream()
                .flatMap(behaviour -> BehaviourReplay.mismatch(behaviour).stream())
                .findFirst();

        assertThat(mismatch.orElseThrow()).containsPattern("step \\d+, Retire by w\\d: the spec does RETIRE");
    }

    @Test
    void aStepWithTheRightEventButAnotherStateIsRejected() {
        Behaviour right = Behaviour.simulate(1, Link.SEED, Specs.config("link-behaviours"))
                .get(0);

        assertThat(BehaviourReplay.mismatch(right)).isEmpty();
        assertThat(mismatchIfUnchanged(right, "AppendRecord", "nodes")).containsPattern("AppendRecord by w\\d: node ");
        assertThat(mismatchIfUnchanged(right, "AnnounceMark", "shared")).containsPattern("AnnounceMark by w\\d: mark ");
    }

    /** Replays a behaviour in which an action no longer changes one part of the state. */
    private static String mismatchIfUnchanged(Behaviour behaviour, String action, String part) {
        UnaryOperator<Value> spoil = step -> {
            Map<Value, Value> fields = new HashMap<>(step.entries());
            fields.put(Value.of(part), Value.sequence());
            return step.get("action").equals(Value.of(action)) ? new Value.Function(fields) : step;
        };
        List<Value> steps = behaviour.steps().stream().map(spoil).toList();
        return BehaviourReplay.mismatch(new Behaviour(behaviour.start(), steps)).orElseThrow();
    }

    @Test
    void aTraceWithAChangedStepIsRejectedAndTheStepNamed() {
        Trace trace = firstTraceWith("RETIRE");
        int index = indexOf("RETIRE", trace);
        LinkEvent retire = trace.events().get(index);
        List<LinkEvent> events = new ArrayList<>(trace.events());
        events.set(index, new LinkEvent(retire.thread(), "UNLATCH", retire.subject(), retire.value()));

        assertThat(mismatchWith(events, trace))
                .contains("step " + (index + 1) + ", Retire by " + retire.thread(), "but the code does UNLATCH");
    }

    @Test
    void aTraceThatReusesANodeTooEarlyIsRejected() {
        Trace trace = firstTraceWith("BURY");
        int index = indexOf("BURY", trace);
        LinkEvent bury = trace.events().get(index);
        List<LinkEvent> events = new ArrayList<>(trace.events());
        events.add(index + 1, new LinkEvent(bury.thread(), "REUSE", bury.subject(), bury.value()));

        assertThat(mismatchWith(events, trace)).contains("step " + (index + 2), "STILL_NEEDED");
    }

    private static Trace firstTraceWith(String step) {
        return LongStream.range(0, Link.TRACES)
                .mapToObj(Recorder::record)
                .filter(trace -> indexOf(step, trace) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static int indexOf(String step, Trace trace) {
        return IntStream.range(0, trace.events().size())
                .filter(i -> trace.events().get(i).step().equals(step))
                .findFirst()
                .orElse(-1);
    }

    private static String mismatchWith(List<LinkEvent> events, Trace trace) {
        Trace changed =
                new Trace(trace.seed(), trace.setup(), trace.retention(), trace.work(), events, trace.failure());
        return TraceCheck.mismatch(List.of(changed)).orElseThrow();
    }
}
