package org.cmvbt.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Repeats;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentCounterexample;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.jspecify.annotations.Nullable;

/** A finding of {@code cmvbt fuzz}, as text and as JSON. Making one keeps its files. */
record FuzzFinding(String text, FindingFields fields) {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record FindingFields(
            String finding,
            @Nullable String map,
            @Nullable String rule,
            String explanation,
            @Nullable Integer threads,
            List<Line> counterexample,
            @JsonUnwrapped @Nullable StepFields lastStep,
            Repeats repeats,
            String command,
            List<String> files) {}

    record StepFields(String expected, String actual, String test) {}

    static FuzzFinding of(Counterexample found, String again, Evidence evidence) {
        String text = found.report(again, "", evidence);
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
                again,
                names(evidence));
        return new FuzzFinding("violated: " + text, fields);
    }

    static FuzzFinding of(ConcurrentCounterexample found, FuzzJob job, Evidence evidence) {
        ConcurrentFailure failure = found.breach();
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
                job.command(),
                names(evidence));
        return new FuzzFinding("violated: " + text, fields);
    }

    /** For a JVM that ended or froze without a verdict. Its own account of a crash is kept, if there is one. */
    static FuzzFinding ofDeath(
            String finding, String how, List<String> calls, Path crashLog, FuzzJob job, Evidence evidence) {
        String explanation = "the JVM " + how + " while it ran " + job.name();
        String text = "violated: " + explanation + "\n\nThe last calls that began:\n\n"
                + String.join("\n", calls).indent(2) + "\n" + Repeats.UNTRIED.sentence("") + "\n"
                + evidence.originLine() + "To try again: "
                + job.command() + "\n";
        if (Files.exists(crashLog)) {
            text += evidence.keep(
                    "The JVM's account",
                    "crash.log",
                    out -> out.write(new String(Files.readAllBytes(crashLog), UTF_8)));
        }
        FindingFields fields = new FindingFields(
                finding,
                null,
                null,
                explanation,
                null,
                withoutResults(calls),
                null,
                Repeats.UNTRIED,
                job.command(),
                names(evidence));
        return new FuzzFinding(text, fields);
    }

    private static List<Line> withoutResults(List<String> calls) {
        return calls.stream().map(call -> new Line(call.strip(), "")).toList();
    }

    private static List<String> names(Evidence evidence) {
        return evidence.files().stream().map(Path::toString).toList();
    }
}
