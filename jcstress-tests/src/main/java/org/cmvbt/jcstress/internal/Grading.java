package org.cmvbt.jcstress.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.grading.GradingResult;

/**
 * What a run of jcstress amounts to. Its own exit status is 0 for a run that skipped every test.
 *
 * @param violations forbidden outcomes, and exceptions out of the tree
 * @param doubts reasons why the lack of a violation shows nothing
 */
record Grading(List<String> violations, List<String> doubts) {
    /** Any class of the tree or its views. */
    private static final Pattern TREE_FRAME = Pattern.compile("at org\\.cmvbt\\.internal\\.");

    static Grading of(Collection<String> tests, List<Observation> observations) {
        Grading verdict = new Grading(new ArrayList<>(), new ArrayList<>());
        if (tests.isEmpty()) {
            verdict.doubts.add("no test was chosen");
        }
        for (String test : tests) {
            observations.stream()
                    .filter(observation -> observation.test().equals(test))
                    .findAny()
                    .ifPresentOrElse(verdict::weigh, () -> verdict.doubts.add(test + " was skipped"));
        }
        return verdict;
    }

    Conclusion conclusion() {
        Verdict verdict =
                violations.isEmpty() && !doubts.isEmpty() ? Verdict.UNDECIDED : Verdict.of(violations.isEmpty());
        return new Conclusion(verdict, String.join("\n", violations.isEmpty() ? doubts : violations));
    }

    private void weigh(Observation observation) {
        String test = observation.test();
        if (observation.status() != Status.NORMAL) {
            String error =
                    test + " ended in " + observation.status() + ": " + String.join("\n", observation.messages());
            (isThrownByTree(observation) ? violations : doubts).add(error);
        } else if (observation.samples() == 0) {
            doubts.add(test + " has no samples");
        }
        for (GradingResult outcome : observation.outcomes()) {
            if (outcome.count > 0 && (outcome.expect == Expect.FORBIDDEN || outcome.expect == Expect.UNKNOWN)) {
                violations.add("%s: [%s] %d times: %s".formatted(test, outcome.id, outcome.count, outcome.description));
            } else if (outcome.count == 0 && outcome.expect == Expect.ACCEPTABLE_INTERESTING) {
                doubts.add("%s is blind on this machine with Java %d: it never saw [%s]: %s"
                        .formatted(test, Runtime.version().feature(), outcome.id, outcome.description));
            }
        }
    }

    /** An {@code Error}, such as a lack of memory or a class that does not link, is the run's fault. */
    private static boolean isThrownByTree(Observation observation) {
        return (observation.status() == Status.TEST_ERROR || observation.status() == Status.CHECK_TEST_ERROR)
                && observation.messages().stream().anyMatch(TREE_FRAME.asPredicate())
                && observation.messages().stream()
                        .noneMatch(line -> line.matches("(?s).*java\\.lang\\.\\w+Error\\b.*"));
    }
}
