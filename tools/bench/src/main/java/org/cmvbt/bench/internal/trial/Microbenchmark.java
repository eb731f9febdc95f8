package org.cmvbt.bench.internal.trial;

import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Has JMH run one method of {@link SelectionBenchmark}, and reads the nanoseconds that a call takes. */
public record Microbenchmark(String method, int rangePercent, long millis) implements Trial {
    @Override
    public List<Reading> run(Session session) throws RunnerException {
        // The worker is the fork: it runs no other method, and the experiment sees to it that workers take turns.
        System.setProperty("jmh.ignoreLock", "true");
        RunResult result = new Runner(new OptionsBuilder()
                        .include(Pattern.quote(SelectionBenchmark.class.getName() + "." + method))
                        .param("rangePercent", Integer.toString(rangePercent))
                        .forks(0)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(millis / 2 + 1))
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(millis))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        long calls = result.getBenchmarkResults().stream()
                .mapToLong(run -> run.getMetadata().getMeasurementOps())
                .sum();
        return List.of(new Reading(result.getPrimaryResult().getScore(), calls));
    }
}
