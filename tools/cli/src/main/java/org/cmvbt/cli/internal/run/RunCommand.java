package org.cmvbt.cli.internal.run;

import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.cli.internal.command.InputFile;
import org.cmvbt.cli.internal.command.OutputFile;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.cli.internal.disguise.Disguise;
import org.cmvbt.cli.internal.disguise.DisguisedTree;
import org.cmvbt.formats.internal.workload.WorkloadFile;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.model.internal.driver.Driver;
import org.cmvbt.model.internal.driver.DriverSettings;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.Recording;
import org.cmvbt.model.internal.history.HistoryWriter;
import org.cmvbt.model.internal.history.Rule;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.workload.Generator;
import org.cmvbt.model.internal.workload.Workload;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cmvbt run}: drives the tree with a workload, checks all that happened and reports the verdict. */
@Command(
        name = "run",
        description = {
            "Drives the tree with writers and readers at once, and checks every result.",
            "Exits with 0 if all holds, 1 for a violation, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "A text workload has one 'insert|update|put|delete KEY [VALUE]' a line (see docs/reference/workloads.md).",
            "",
            "Examples:",
            "  ./cmvbt run --writers 32 --readers 16 --capacity 5",
            "  ./cmvbt run docs/workloads/stock.csv --dump stock.jsonl"
        })
public final class RunCommand extends Subcommand {
    /** Stands between the driver and the tree, where a test can put a fault. */
    interface Access {
        <K, V> MultiversionMap<K, V> to(Tree<K, V> tree);
    }

    private static final Access DIRECT = new Access() {
        @Override
        public <K, V> MultiversionMap<K, V> to(Tree<K, V> tree) {
            return tree;
        }
    };

    /** The map is the tree, or a way to it. */
    private record Round<K, V>(
            Workload<K, V> workload, String keys, Tree<?, ?> tree, MultiversionMap<K, V> map, boolean isLast) {}

    private static final int DISGUISES = 4;

    private static final int SHARE_OF_A_DISGUISE = 20;
    private static final int INVARIANTS_SHOWN = 5;

    private final Access access;
    private final Duration patience;

    @Mixin
    private RunOptions options = new RunOptions();

    private @Nullable OutputFile historyFile;
    private @Nullable OutputFile dumpFile;

    RunCommand() {
        this(DIRECT, DriverSettings.DEFAULT_PATIENCE);
    }

    RunCommand(Access access, Duration patience) {
        this.access = access;
        this.patience = patience;
    }

    @Override
    public Integer call() throws InterruptedException {
        options.validate(this::isGiven);
        Path input = options.file == null ? null : new InputFile(options.file).path();
        historyFile = options.history == null ? null : OutputFile.of("--history", options.history, input);
        dumpFile = options.dump == null ? null : OutputFile.of("--dump", options.dump, input, options.history);
        RunHeap heap = new RunHeap(options, Runtime.getRuntime().maxMemory());
        try (RunProgress progress = new RunProgress(err(), Boolean.getBoolean("cmvbt.terminal"))) {
            if (options.file == null) {
                heap.admit(options.operations, 0);
                OptionalInt failed = options.paper ? OptionalInt.empty() : runInDisguises(progress);
                if (failed.isPresent()) {
                    return failed.getAsInt();
                }
                Workload<Long, Long> workload =
                        options.paper ? Generator.paper(options.recipe()) : Generator.stress(options.recipe());
                return run(workload, workload.keyType().name(), progress);
            }
            InputFile source = new InputFile(options.file);
            WorkloadFile file = read(source, heap);
            file.warnings().forEach(warning -> warn(source.name() + ": " + warning));
            return run(file.workload(), file.keys(), progress);
        }
    }

    private WorkloadFile read(InputFile file, RunHeap heap) {
        Charset encoding = options.encoding.charset;
        try {
            return file.isStandardInput()
                    ? WorkloadFile.read(file.open(), encoding, heap)
                    : WorkloadFile.read(file.path(), encoding, heap);
        } catch (IOException e) {
            throw file.refusal(e);
        }
    }

    private <K, V> int run(Workload<K, V> workload, String keys, RunProgress progress) throws InterruptedException {
        Tree<K, V> tree = new Tree<>(
                workload.keyType().order(), options.capacity, options.retention(), hook(), Tuning.forThisMachine());
        return run(new Round<>(workload, keys, tree, access.to(tree), true), progress)
                .orElseThrow();
    }

    /** A few short rounds take the workload through the rest of the library. Returns the exit status if one fails. */
    private OptionalInt runInDisguises(RunProgress progress) throws InterruptedException {
        int operations = (int) Math.max(1, options.operations / SHARE_OF_A_DISGUISE);
        Workload<Long, Long> workload =
                Generator.stress(new Generator.Recipe(operations, options.updates, options.skew, options.seed));
        OptionalInt failed = OptionalInt.empty();
        for (int i = 0; i < DISGUISES && failed.isEmpty(); i++) {
            Disguise disguise = Disguise.all()
                    .get(Math.floorMod(options.seed + i, Disguise.all().size()));
            DisguisedTree<?> map = disguise.on(options.capacity, options.retention(), hook());
            failed = run(new Round<>(workload, disguise.toString(), map.tree, map, false), progress);
        }
        return failed;
    }

    private StepHook hook() {
        return options.pauses ? new RunPauses() : StepHook.NONE;
    }

    /** Returns the exit status, unless the round holds and another follows. */
    private <K, V> OptionalInt run(Round<K, V> round, RunProgress progress) throws InterruptedException {
        Workload<K, V> workload = round.workload();
        Tree<?, ?> tree = round.tree();
        RunReport report = new RunReport(options, workload, round.keys());
        DriverSettings.Scans scans = historyFile == null ? DriverSettings.Scans.DIGESTED : DriverSettings.Scans.LISTED;
        DriverSettings settings = new DriverSettings(
                options.writers, options.readers, options.seed, options.retention(), true, scans, patience);
        Recording<K, V> recording;
        progress.stage("Running %,d writes%s", workload.size(), round.isLast() ? "" : " of " + round.keys());
        try {
            recording = Driver.drive(round.map(), workload, settings, done -> progress.written(done, workload.size()));
        } catch (MapFailure failure) {
            if (failure.isHang()) {
                throw new NoVerdictException(failure.getMessage() + "\nTo run it again: " + options.again());
            }
            progress.close();
            return OptionalInt.of(print(report.ofCrash(failure)));
        }
        progress.stage("Checking %,d calls", recording.history().operations().size());
        Optional<Violation<K, V>> finding = recording.check().or(() -> brokenInvariants(tree));
        if (finding.isEmpty() && !round.isLast()) {
            return OptionalInt.empty();
        }
        try {
            save(recording, finding.isEmpty(), progress);
        } finally {
            // A full disk must not cost the verdict.
            progress.close();
            print(report.of(recording, finding.orElse(null), tree.stats()));
        }
        return OptionalInt.of(Verdict.of(finding.isEmpty()).exitStatus);
    }

    private static <K, V> Optional<Violation<K, V>> brokenInvariants(Tree<?, ?> tree) {
        List<String> broken;
        try {
            broken = Invariants.check(tree.picture());
        } catch (RuntimeException e) {
            broken = List.of("the structure cannot be walked: " + e);
        }
        if (broken.isEmpty()) {
            return Optional.empty();
        }
        String shown = String.join("\n", broken.subList(0, Math.min(broken.size(), INVARIANTS_SHOWN)));
        String rest = broken.size() > INVARIANTS_SHOWN ? "\nand " + (broken.size() - INVARIANTS_SHOWN) + " more" : "";
        return Optional.of(new Violation<>(Rule.INVARIANT, shown + rest, List.of()));
    }

    /** The history of a violation is its evidence. Its final state is not to be trusted, and replaces no good one. */
    private <K, V> void save(Recording<K, V> recording, boolean holds, RunProgress progress) {
        if (historyFile != null) {
            progress.stage("Writing the history");
            historyFile.write(out -> HistoryWriter.write(recording.history(), out));
        }
        if (dumpFile != null && holds) {
            dumpFile.write(out -> dump(recording, out));
        }
    }

    private static <K, V> void dump(Recording<K, V> recording, Writer out) throws IOException {
        record Row(Object key, Object value) {}
        ObjectWriter rows = new JsonMapper().writerFor(Row.class);
        for (Map.Entry<K, V> row : recording.finalState()) {
            out.write(rows.writeValueAsString(
                            new Row(recording.history().writtenKey().apply(row.getKey()), row.getValue()))
                    + "\n");
        }
    }
}
