package org.cmvbt.cli.internal.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that ends with a report, as text or as JSON. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public abstract class Subcommand implements Callable<Integer> {
    public static final String OUT_OF_MEMORY = "out of memory; allow more with, for example, JAVA_OPTS=-Xmx8g";

    @Spec
    protected CommandSpec spec;

    @Option(names = "--json", order = Integer.MAX_VALUE, description = "Print the report as one JSON object.")
    protected boolean json;

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Where results go that come one by one: with the report, unless that is JSON. */
    protected final PrintWriter interim() {
        return json ? err() : spec.commandLine().getOut();
    }

    protected final void warn(String warning) {
        err().println(spec.qualifiedName() + ": warning: " + Words.printable(warning));
    }

    protected final boolean isGiven(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    /** Prints one form of the report, and returns the exit status. */
    protected final int print(Report report) {
        (json ? List.of(Json.text(report.fields())) : report.lines())
                .forEach(spec.commandLine().getOut()::println);
        Json.leaveForParent(report.fields());
        return report.verdict().exitStatus;
    }
}
