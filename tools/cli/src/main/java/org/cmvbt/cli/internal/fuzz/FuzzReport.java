package org.cmvbt.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Repeats;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentCounterexample;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of {@code cmvbt fuzz}, as text and as JSON.
 *
 * @param checked the operations on one thread
 * @param many null unless many threads have run
 */
record FuzzReport(FuzzJob job, long checked, ConcurrentFuzzer.@Nullable Report many) {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Fields(
            Verdict verdict,
            long seed,
            long operations,
            @Nullable Long concurrentOperations,
            @Nullable Long runs,
            @JsonUnwrapped @Nullable FindingFields finding) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record FindingFields(
            String finding,
            @Nullable String map,
            @Nullable String rule,
            String explanation,
            @Nullable Integer threads,
            List<Line> counterexample,
            @JsonUnwrapped @Nullable StepFields lastStep,
            Repeats repeats,
            List<String> files) {}

    private record StepFields(String expected, String actual, String test) {}

    Report holds(String text) {
        return report(text, null);
    }

    Report of(Counterexample found) {
        Evidence evidence = job.evidence();
        String text = found.report(job.command(" --operations " + checked), "", evidence);
        List<Line> steps = found.steps();
        // Steps that are not sure to fail have hardly been shrunk, and a file has them all.
        int first = found.repeats().always() ? 0 : Math.max(0, steps.size() - Counterexample.STEPS_SHOWN);
        FindingFields fields = new FindingFields(
                found.finding().id(),
                found.map(),
                null,
                text.lines().findFirst().orElseThrow(),
                null,
                steps.subList(first, steps.size()),
                new StepFields(found.expected(), found.actual(), found.test()),
                found.repeats(),
                names(evidence));
        return report("violated: " + text, fields);
    }

    Report of(ConcurrentCounterexample found) {
        ConcurrentFailure failure = found.breach();
        Evidence evidence = job.evidence();
        String text = found.report(job.command(), evidence);
        FindingFields fields = new FindingFields(
                failure.finding().id(),
                failure.map(),
                failure.rule(),
                failure.explanation(),
                found.shape().threads(),
                withoutResults(failure.lines()),
                null,
                found.repeats(),
                names(evidence));
        return report("violated: " + text, fields);
    }

    /** For a JVM that ended or froze without a verdict. Its own account of a crash is kept, if there is one. */
    Report ofDeath(String finding, String how, List<String> calls, Path crashLog) {
        Evidence evidence = job.evidence();
        String explanation = "the JVM " + how + " while it ran " + job.name();
        String text = "violated: " + explanation + "\n\nThe last calls that began:\n\n"
                + String.join("\n", calls).indent(2) + "\n" + Repeats.UNTRIED.sentence("") + "\nTo try again: "
                + job.command() + "\n";
        if (Files.exists(crashLog)) {
            text += evidence.keep(
                    "The JVM's account",
                    "crash.log",
                    out -> out.write(new String(Files.readAllBytes(crashLog), UTF_8)));
        }
        FindingFields fields = new FindingFields(
                finding, null, null, explanation, null, withoutResults(calls), null, Repeats.UNTRIED, names(evidence));
        return report(text, fields);
    }

    private Report report(String text, @Nullable FindingFields finding) {
        Verdict verdict = Verdict.of(finding == null);
        Fields fields = many == null
                ? new Fields(verdict, job.seed(), checked, null, null, finding)
                : new Fields(
                        verdict, job.seed(), checked + many.operations(), many.operations(), many.rounds(), finding);
        return new Report(verdict, text.lines().toList(), fields);
    }

    private static List<Line> withoutResults(List<String> calls) {
        return calls.stream().map(call -> new Line(call.strip(), "")).toList();
    }

    private static List<String> names(Evidence evidence) {
        return evidence.files().stream().map(Path::toString).toList();
    }
}
