package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.cmvbt.model.internal.history.HistoryFile;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.history.TimelinePage;
import org.cmvbt.model.internal.history.Violation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cmvbt check}: reads a history, hands it to the judge and reports the verdict. */
@Command(
        name = "check",
        description = {
            "Judges a recorded history of any multiversion map by the eight guarantees.",
            "Exits with 0 if they hold, 1 for a violation, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "A history has one completed operation a line, in any order (see docs/histories.md):",
            "  {\"op\":\"put\",\"key\":1,\"value\":\"a\",\"start\":0,\"end\":5,\"applied\":true,\"version\":1}",
            "  {\"op\":\"get\",\"key\":1,\"start\":6,\"end\":7,\"result\":\"a\"}",
            "",
            "Example:",
            "  ./cmvbt check docs/histories/stale-read.jsonl --html timeline.html"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The history, as JSON Lines; - reads standard input.")
    private Path path;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Draw the verdict on a timeline, in one self-contained page.")
    private @Nullable Path html;

    @Option(names = "--json", description = "Print the verdict as one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        OutputFile page = html == null
                ? null
                : OutputFile.of("--html", html, readsStandardInput() ? Path.of("/dev/stdin") : path);
        HistoryFile file = read();
        Violation<Object, Object> violation = Judge.judge(file.history()).orElse(null);
        if (page != null) {
            page.write(out -> out.write(
                    violation == null
                            ? TimelinePage.holds(name(), file)
                            : TimelinePage.violated(name(), file, violation)));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(asJson(file, violation), out);
        } else {
            print(file, violation, out);
        }
        return violation == null ? ExitStatus.HOLDS : ExitStatus.VIOLATED;
    }

    private HistoryFile read() {
        try {
            return HistoryFile.read(readsStandardInput() ? System.in : Files.newInputStream(path));
        } catch (IOException e) {
            throw CommandFailure.badInput(Notation.printable(name()) + ": " + OutputFile.reason(e));
        }
    }

    private boolean readsStandardInput() {
        return path.toString().equals("-");
    }

    private String name() {
        return readsStandardInput() ? "standard input" : path.toString();
    }

    private static ObjectNode asJson(HistoryFile file, @Nullable Violation<Object, Object> violation) {
        ObjectNode report = Json.object()
                .put("verdict", violation == null ? "holds" : "violated")
                .put("operations", file.history().operations().size());
        if (violation != null) {
            report.put("rule", violation.rule().id());
            file.linesOf(violation).keySet().forEach(report.putArray("lines")::add);
            report.put("explanation", violation.explanation());
        }
        return report;
    }

    private static void print(HistoryFile file, @Nullable Violation<Object, Object> violation, PrintWriter out) {
        if (violation == null) {
            int count = file.history().operations().size();
            out.printf(Locale.ROOT, "holds: no rule is broken in %,d operation%s%n", count, count == 1 ? "" : "s");
            return;
        }
        out.println("violated: " + violation.rule().id());
        out.println(violation.explanation());
        out.println();
        Notation<Object, Object> notation = file.history().notation();
        file.linesOf(violation)
                .forEach((line, operation) -> out.printf(
                        Locale.ROOT,
                        "  line %d, from %d to %d: %s -> %s%n",
                        line,
                        operation.start(),
                        operation.end(),
                        notation.call(operation),
                        notation.outcome(operation)));
        out.println();
        out.println("The rule: " + violation.rule().promise());
    }
}
