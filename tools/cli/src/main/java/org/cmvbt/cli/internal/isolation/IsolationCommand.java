package org.cmvbt.cli.internal.isolation;

import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.StoreOptions;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.internal.interleaved.IsolationProbe;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.kit.internal.launch.Workspace;
import org.cmvbt.kit.internal.line.RemoteStore;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cmvbt isolation}: asks a store for each of its levels, and reports what it really keeps there. */
@Command(
        name = "isolation",
        description = {
            "Tells which anomalies each of a store's isolation levels allows, with a short script for each.",
            "Exits with 0 once it can tell, 2 for bad input and 3 if it cannot."
        },
        footer = {
            "",
            "Examples (see docs/kit.md):",
            "  ./cmvbt isolation --jdbc jdbc:postgresql://localhost/test --classpath postgresql.jar",
            "  ./cmvbt isolation --class com.example.MyStore --classpath target/classes"
        })
public final class IsolationCommand extends Subcommand {
    /** What stands for the level of a store that has snapshots but no transactions. */
    private static final String NO_LEVEL = "snapshots";

    @Mixin
    private StoreOptions options = new StoreOptions();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long a script may take, with any deadlock in it (default: ${DEFAULT-VALUE}).")
    private int timeout = 60;

    @Override
    public Integer call() throws Exception {
        StoreName name = options.name(null, null);
        if (name == null) {
            throw new BadInputException("name a store with --jdbc, --command or --class");
        }
        requireRange("--timeout", timeout, 1, TimeUnit.DAYS.toSeconds(1));
        IsolationReport report;
        try (Workspace workspace = new Workspace(name, err())) {
            report = probe(name, workspace);
        } catch (UnusableMapException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
        return print(report.report());
    }

    private IsolationReport probe(StoreName name, Workspace workspace) throws Exception {
        Duration patience = Duration.ofSeconds(timeout);
        Duration toStart = Duration.ofSeconds(Math.min(timeout, Fuzzer.DEFAULT_TIMEOUT.toSeconds()));
        RemoteStore first = workspace.start(name.isolation(), toStart, false);
        List<String> levels = name.isolation() == null ? first.levels() : List.of(name.isolation());
        boolean transactional = first instanceof TransactionalStore;
        IsolationReport report = new IsolationReport(first.nameAndVersion(), IsolationProbe.anomalies(transactional));
        if (levels.size() < 2) {
            report.add(transactional ? levels.get(0) : NO_LEVEL, IsolationProbe.of(first, patience));
        }
        first.close();
        for (String level : levels.size() < 2 ? List.<String>of() : levels) {
            err().println("trying " + Words.printable(level));
            RemoteStore store = workspace.start(level, toStart, false);
            report.add(level, IsolationProbe.of(store, patience));
            store.close();
        }
        return report;
    }
}
