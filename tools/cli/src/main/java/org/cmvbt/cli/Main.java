package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.bench.BenchCommand;
import org.cmvbt.cli.internal.check.CheckCommand;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.cli.internal.command.Suggestion;
import org.cmvbt.cli.internal.explore.ExploreCommand;
import org.cmvbt.cli.internal.faults.FaultsCommand;
import org.cmvbt.cli.internal.fuzz.FuzzCommand;
import org.cmvbt.cli.internal.isolation.IsolationCommand;
import org.cmvbt.cli.internal.jmm.JmmCommand;
import org.cmvbt.cli.internal.run.RunCommand;
import org.cmvbt.cli.internal.spec.SpecCommand;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Verdict;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code ./cmvbt}. */
@Command(
        name = "cmvbt",
        description = "Runs, checks and explains the concurrent multiversion B-tree.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        version = "cmvbt 0.3.0",
        sortOptions = false,
        usageHelpWidth = 100,
        footer = {"", "Example:", "  ./cmvbt run"},
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            FuzzCommand.class,
            IsolationCommand.class,
            JmmCommand.class,
            SpecCommand.class,
            FaultsCommand.class,
            ExploreCommand.class,
            BenchCommand.class,
        })
public final class Main {

    private Main() {}

    public static void main(String[] args) {
        System.exit(execute(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Runs one command line and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        try {
            CommandLine cmvbt = new CommandLine(new Main());
            nameTheLauncherInExamples(cmvbt);
            return cmvbt.setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler(Main::explainUsage)
                    .setExecutionExceptionHandler(Main::explainFailure)
                    .execute(args);
        } catch (OutOfMemoryError e) {
            err.println("cmvbt: " + Subcommand.OUT_OF_MEMORY);
            return Verdict.UNDECIDED.exitStatus;
        } catch (Error e) {
            // Left to the JVM this would exit with 1, which means a violation.
            e.printStackTrace(err);
            return Verdict.UNDECIDED.exitStatus;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static void nameTheLauncherInExamples(CommandLine command) {
        UsageMessageSpec help = command.getCommandSpec().usageMessage();
        help.footer(Stream.of(help.footer())
                .map(line -> line.replace(Launcher.IN_CHECKOUT, Launcher.name()))
                .toArray(String[]::new));
        command.getSubcommands().values().forEach(Main::nameTheLauncherInExamples);
    }

    private static int explainUsage(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        String name = command.getCommandSpec().qualifiedName();
        command.getErr().println(name + ": " + mistake.getMessage());
        if (mistake instanceof UnmatchedArgumentException unknown) {
            Suggestion.after(unknown).ifPresent(word -> command.getErr().println("Did you mean '" + word + "'?"));
        }
        command.getErr().println("See '" + name + " --help'.");
        return Verdict.BAD_INPUT;
    }

    private static int explainFailure(Exception failure, CommandLine command, ParseResult parsed) {
        if (failure instanceof BadInputException || failure instanceof NoVerdictException) {
            command.getErr().println(command.getCommandSpec().qualifiedName() + ": " + failure.getMessage());
        } else {
            failure.printStackTrace(command.getErr());
        }
        Json.leaveForParent(new Conclusion(Verdict.UNDECIDED, String.valueOf(failure.getMessage())));
        return failure instanceof BadInputException ? Verdict.BAD_INPUT : Verdict.UNDECIDED.exitStatus;
    }
}
