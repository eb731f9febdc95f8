package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cmvbt.model.internal.call.Budget;
import org.cmvbt.model.internal.history.HistoryFile;
import org.cmvbt.model.internal.history.HistoryText;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.jepsen.JepsenFile;
import org.cmvbt.model.internal.jepsen.Syntax;
import org.cmvbt.model.internal.transaction.Level;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cmvbt check}: reads a history, hands it to the judge for its format and reports the verdict. */
@Command(
        name = "check",
        description = {
            "Judges a recorded history: of a multiversion map by the eight guarantees, of registers by "
                    + "linearizability, or of transactions by their isolation.",
            "Exits with 0 if it holds, 1 for a violation, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "A history with versions has one completed operation a line, in any order (see docs/histories.md):",
            "  {\"op\":\"put\",\"key\":1,\"value\":\"a\",\"start\":0,\"end\":5,\"applied\":true,\"version\":1}",
            "  {\"op\":\"get\",\"key\":1,\"start\":6,\"end\":7,\"result\":\"a\"}",
            "",
            "One without is in Jepsen's format, as EDN, JSON or log lines (see docs/jepsen.md):",
            "  {:process 0, :type :invoke, :f :write, :value 3}",
            "  {:process 0, :type :ok, :f :write, :value 3}",
            "",
            "Examples:",
            "  ./cmvbt check docs/histories/stale-read.jsonl --html timeline.html",
            "  ./cmvbt check docs/histories/write-skew.edn --isolation snapshot"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
    private static final String LEVELS =
            "read-committed, snapshot, serializable, strong-snapshot or strict-serializable";

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "The history, whose contents tell its format; - reads standard input.")
    private Path path;

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(
            names = "--isolation",
            paramLabel = "LEVEL",
            description = "What transactions are held to: " + LEVELS + " (the default). The last two keep real time.")
    private @Nullable String isolation;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            defaultValue = "30",
            description = "Give up the search on registers after this long (default: ${DEFAULT-VALUE}).")
    private double seconds;

    @Option(names = "--html", paramLabel = "FILE", description = "Draw the verdict, in one self-contained page.")
    private @Nullable Path html;

    @Option(names = "--json", description = "Print the verdict as one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        if (!(seconds > 0)) {
            throw CommandFailure.badInput("--seconds must be above 0");
        }
        Level level = level();
        OutputFile page = html == null
                ? null
                : OutputFile.of("--html", html, readsStandardInput() ? Path.of("/dev/stdin") : path);
        List<String> warnings = new ArrayList<>();
        CheckReport report;
        try (HistoryText text =
                new HistoryText(readsStandardInput() ? System.in : Files.newInputStream(path), encoding.charset)) {
            report = judge(text, level);
            text.warnings().forEach(warning -> warnings.add(Notation.printable(name()) + ": " + warning));
        } catch (IOException e) {
            throw CommandFailure.badInput(Notation.printable(name()) + ": " + OutputFile.reason(e));
        }
        warnings.addAll(report.warnings());
        if (isolation != null
                && !(report instanceof CheckReport.Jepsen jepsen
                        && jepsen.file().hasTransactions())) {
            warnings.add("--isolation has no effect, since this history has no transactions.");
        }
        if (page != null) {
            page.write(out -> out.write(report.page(name(), warnings)));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            ObjectNode object = report.json();
            warnings.forEach(warning -> object.withArrayProperty("warnings").add(warning));
            Json.print(object, out);
        } else {
            report.print(out);
        }
        warnings.forEach(warning -> Main.warn(spec, warning));
        return report.exitStatus();
    }

    private Level level() {
        if (isolation == null) {
            return Level.STRICT_SERIALIZABLE;
        }
        String typed = isolation;
        return Level.named(typed)
                .orElseThrow(() -> CommandFailure.badInput(
                        "--isolation must be " + LEVELS + ", but is " + Notation.scalar(typed)));
    }

    private CheckReport judge(HistoryText text, Level level) throws IOException {
        Syntax syntax = Syntax.of(text).orElse(null);
        if (syntax == null) {
            HistoryFile file = HistoryFile.read(text);
            return new CheckReport.Versioned(file, Judge.judge(file.history()).orElse(null));
        }
        JepsenFile file = JepsenFile.read(text, syntax);
        // The cast saturates, so any number of seconds will do.
        Budget budget = Budget.of(Duration.ofNanos((long) (seconds * 1e9)));
        return new CheckReport.Jepsen(file, level, file.judge(level, budget));
    }

    private boolean readsStandardInput() {
        return path.toString().equals("-");
    }

    private String name() {
        return readsStandardInput() ? "standard input" : path.toString();
    }
}
