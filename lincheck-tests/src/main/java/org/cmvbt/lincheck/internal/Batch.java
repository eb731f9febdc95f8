package org.cmvbt.lincheck.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scenarios that go to Lincheck together, since each visit costs a second or so of instrumenting classes. */
record Batch(List<Choice> scenarios, Switching mode, int runs) {
    private static final int PROTOCOL_RUNS = 250;
    private static final int STRESS_RUNS = 100;

    /** The quick profile, which is what the build runs. */
    static List<Batch> quick(List<Choice> scenarios) {
        return Stream.concat(modelChecking(scenarios).stream(), Stream.of(stress(scenarios)))
                .toList();
    }

    static Batch stress(List<Choice> scenarios) {
        return new Batch(scenarios, Switching.STRESS, STRESS_RUNS);
    }

    static List<Batch> modelChecking(List<Choice> scenarios) {
        List<Batch> batches = new ArrayList<>();
        scenarios.stream()
                .filter(scenario -> scenario.weight() > 0 || scenarios.stream().allMatch(other -> other.weight() == 0))
                .collect(Collectors.groupingBy(Choice::weight, TreeMap::new, Collectors.toList()))
                .forEach((weight, group) ->
                        batches.add(new Batch(group, Switching.PROTOCOL, Math.max(1, weight) * PROTOCOL_RUNS)));
        return batches;
    }

    LincheckRunner.Result check() {
        return LincheckRunner.check(scenarios, mode, runs);
    }

    @Override
    public String toString() {
        String first = scenarios.get(0).name();
        String names = scenarios.size() == 1 ? first : first + " and " + (scenarios.size() - 1) + " more";
        return "%s, %s, at most %,d runs each".formatted(names, mode, runs);
    }
}
