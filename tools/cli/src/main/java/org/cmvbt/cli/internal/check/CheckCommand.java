package org.cmvbt.cli.internal.check;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.EncodingOption;
import org.cmvbt.cli.internal.command.InputFile;
import org.cmvbt.cli.internal.command.OutputFile;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.formats.internal.history.HistoryFile;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.format.Interpretation;
import org.cmvbt.jepsen.internal.format.JepsenFile;
import org.cmvbt.jepsen.internal.format.JepsenSyntax;
import org.cmvbt.jepsen.internal.format.JepsenWriter;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
            "A history with versions has one completed operation a line, in any order (see docs/reference/histories.md):",
            "  {\"op\":\"put\",\"key\":1,\"value\":\"a\",\"start\":0,\"end\":5,\"applied\":true,\"version\":1}",
            "  {\"op\":\"get\",\"key\":1,\"start\":6,\"end\":7,\"result\":\"a\"}",
            "",
            "One without is in Jepsen's format, as EDN, JSON or log lines (see docs/reference/jepsen.md):",
            "  {:process 0, :type :invoke, :f :write, :value 3}",
            "  {:process 0, :type :ok, :f :write, :value 3}",
            "",
            "Examples:",
            "  ./cmvbt check docs/histories/stale-read.jsonl --html timeline.html",
            "  ./cmvbt check docs/histories/write-skew.edn --isolation snapshot"
        })
public final class CheckCommand extends Subcommand {
    private static final String LEVELS =
            "read-uncommitted, read-committed, repeatable-read, snapshot, serializable, strong-session-snapshot-isolation, "
                    + "strong-session-serializable, strong-snapshot or strict-serializable";

    @Parameters(
            paramLabel = "FILE",
            description = "The history, whose contents tell its format; - reads standard input.")
    @SuppressWarnings("NullAway.Init") // picocli sets it.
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
            description = "Give up the search for an order after this long (default: ${DEFAULT-VALUE}).")
    private double seconds;

    @Option(names = "--html", paramLabel = "FILE", description = "Draw the verdict, in one self-contained page.")
    private @Nullable Path html;

    @Option(
            names = "--witness",
            paramLabel = "FILE",
            description = "If a history without versions holds, write the order that shows it.")
    private @Nullable Path witness;

    @Option(
            names = "--order",
            paramLabel = "BY",
            description = "What orders the events of a history without versions: file, time or index.")
    private Interpretation.@Nullable Order order;

    @Option(
            names = "--independent-keys",
            negatable = true,
            description = "Whether each value of a call on a register is [key value].")
    private @Nullable Boolean independentKeys;

    @Override
    public Integer call() {
        refuseIf(!(seconds > 0), "--seconds must be above 0");
        Level level = level();
        InputFile input = new InputFile(path);
        OutputFile page = html == null ? null : OutputFile.of("--html", html, input.path());
        OutputFile witnessFile = witness == null ? null : OutputFile.of("--witness", witness, input.path(), html);
        CheckReport report;
        try (TextLines text = HistoryFile.open(input.open(), encoding.charset)) {
            report = judge(text, level);
        } catch (IOException e) {
            throw input.refusal(e);
        }
        List<String> warnings = new ArrayList<>(report.warnings());
        if (isolation != null
                && !(report instanceof CheckReport.Jepsen jepsen
                        && jepsen.file().hasTransactions())) {
            warnings.add("--isolation has no effect, since this history has no transactions.");
        }
        if (report instanceof CheckReport.Jepsen jepsen
                && jepsen.judgement() instanceof Judgement.Holds holds
                && witnessFile != null) {
            witnessFile.write(out -> JepsenWriter.writeWitness(holds.witness(), jepsen.file(), out));
        } else if (witnessFile != null) {
            warnings.add("No witness was written, since only a history without versions that holds has one.");
        }
        if (page != null) {
            page.write(out -> out.write(report.page(input.name(), warnings)));
        }
        int status = print(report.report(warnings));
        warnings.forEach(this::warn);
        return status;
    }

    private Level level() {
        if (isolation == null) {
            return Level.STRICT_SERIALIZABLE;
        }

        return Level.named(isolation)
                .orElseThrow(() ->
                        new BadInputException("--isolation must be " + LEVELS + ", but is " + Words.scalar(isolation)));
    }

    private CheckReport judge(TextLines text, Level level) throws IOException {
        JepsenSyntax syntax = JepsenSyntax.of(text).orElse(null);
        if (syntax == null) {
            HistoryFile file = HistoryFile.read(text);
            return new CheckReport.Versioned(file, Judge.judge(file.history()).orElse(null));
        }
        JepsenFile file = new JepsenFile(text, syntax, new Interpretation(order, independentKeys));
        // The cast saturates, so any number of seconds will do.
        Budget budget = Budget.of(Duration.ofNanos((long) (seconds * 1e9)));
        return new CheckReport.Jepsen(file, level, file.judge(level, budget));
    }
}
