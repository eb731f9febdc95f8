package org.cmvbt.cli.internal.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.shared.internal.report.Verdict;

/**
 * What a checker's report amounts to. Some findings are no catch.
 *
 * @param scenario the one in which jmm found it
 */
record CheckerResult(Outcome outcome, String detail, String scenario) {
    /** The checker was compiled against something that the patch has taken away, or it lacks memory. */
    private static final Pattern MISFIT = Pattern.compile(".*\\b(NoSuchMethod|NoSuchField|NoClassDefFound|Verify"
            + "|AbstractMethod|IllegalAccess|IncompatibleClassChange|Instantiation|OutOfMemory)Error\\b.*");

    CheckerResult(Outcome outcome, String detail) {
        this(outcome, detail, "");
    }

    /** Takes the checker's JSON report, which is missing if its JVM did not get that far, and all that it printed. */
    static CheckerResult of(Checker checker, JsonNode report, String log) {
        String verdict = report.path("verdict").asText();
        if (verdict.equals(Verdict.HOLDS.toString())) {
            return new CheckerResult(Outcome.PASSED, "");
        }
        Optional<String> misfit = log.lines().filter(MISFIT.asMatchPredicate()).findFirst();
        String detail = misfit.orElse(Stream.of("/rule", "/explanation", "/execution/finding", "/reason")
                .flatMap(field -> report.at(field).asText("").lines().limit(1))
                .collect(Collectors.joining(": ")));
        // A slow call cannot be told from one that never returns.
        if (misfit.isPresent()
                || !verdict.equals(Verdict.VIOLATED.toString())
                || report.path("finding").asText().equals("hang")) {
            return new CheckerResult(
                    Outcome.NO_VERDICT, detail.isEmpty() ? "it ended without a report" : detail.strip());
        }
        return new CheckerResult(
                checker == Checker.TLC ? Outcome.DIFFERS : Outcome.CAUGHT,
                detail,
                // The calls of a shrunk race are counted in that of the patched tree.
                report.at("/execution/scenario").asText().replaceFirst("^(generated/\\d+)/.*", "$1"));
    }
}
