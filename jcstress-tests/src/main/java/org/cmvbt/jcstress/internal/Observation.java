package org.cmvbt.jcstress.internal;

import java.util.List;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;

/**
 * What jcstress saw of one test, over all its JVMs.
 *
 * @param outcomes those that were seen, and with a count of 0 those that are declared and were not
 * @param messages the stack trace, if the test ended in an error
 */
record Observation(String test, Status status, List<GradingResult> outcomes, List<String> messages) {
    static Observation of(TestResult result) {
        return new Observation(
                result.getName(),
                result.status(),
                List.copyOf(result.grading().gradingResults.values()),
                List.copyOf(result.getMessages()));
    }

    long samples() {
        return outcomes.stream().mapToLong(outcome -> outcome.count).sum();
    }
}
