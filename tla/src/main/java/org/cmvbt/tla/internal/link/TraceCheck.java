package org.cmvbt.tla.internal.link;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.tlc.Specs;
import org.cmvbt.tla.internal.tlc.Tlc;
import org.cmvbt.tla.internal.tlc.TlcOutput;
import org.cmvbt.tla.internal.tlc.TlcOutput.Counterexample;
import org.cmvbt.tla.internal.tlc.Value;

/** Code to spec: has TLC check that each recorded trace is a behaviour of the spec. */
final class TraceCheck {
    private static final String MODULE = "LinkTraces";

    private TraceCheck() {}

    /** Returns where and how a trace departs from the spec, if one does. */
    static Optional<String> mismatch(List<Trace> traces) {
        Map<String, String> modules = new HashMap<>(Specs.modulesOf(MODULE));
        modules.put("Recorded", module(traces));
        TlcOutput output =
                Tlc.run(new Tlc.Job(modules, MODULE, Specs.config("link-traces"), Tlc.Length.SHORT, List.of()));
        Optional<Counterexample> found = output.counterexample();
        if (found.isPresent()) {
            return Optional.of(explain(found.get(), traces));
        }
        // A trace that the spec could not follow to its end would violate no invariant.
        long states =
                traces.stream().mapToLong(trace -> trace.events().size() + 1L).sum();
        if (output.distinctStates() != states) {
            throw new NoVerdictException("TLC followed " + output.distinctStates() + " of " + states + " states");
        }
        return traces.stream()
                .flatMap(trace -> trace.failure().stream()
                        .map(thrown -> place(trace, trace.events().size() + 1) + ": the code throws " + thrown))
                .findFirst();
    }

    private static String module(List<Trace> traces) {
        return traces.stream()
                .map(trace -> Value.fields(Map.of(
                                "setup",
                                trace.setup(),
                                "retention",
                                Value.of(trace.retention().name()),
                                "work",
                                trace.work(),
                                "events",
                                Value.sequence(trace.events().stream()
                                        .map(LinkEvent::asTuple)
                                        .toList())))
                        .toString())
                .collect(joining(",\n", "---- MODULE Recorded ----\nEXTENDS Integers\nTraces == <<\n", ">>\n====\n"));
    }

    private static String explain(Counterexample counterexample, List<Trace> traces) {
        Value last =
                counterexample.states().get(counterexample.states().size() - 1).variables();
        Trace trace = traces.get((int) last.get("trace").asLong() - 1);
        int position = (int) last.get("position").asLong();
        String property = counterexample.property().orElseThrow();
        if (!property.equals("SameEvent")) {
            return place(trace, position) + ": the code and the spec agree, but violate " + property;
        }
        LinkEvent taken = trace.events().get(position - 1);
        return place(trace, position) + ", " + last.get("action").asString() + " by " + taken.thread()
                + ": the spec does " + LinkEvent.of(last.get("event")) + ", but the code does " + taken;
    }

    private static String place(Trace trace, int step) {
        return "trace with seed " + trace.seed() + ", step " + step;
    }
}
