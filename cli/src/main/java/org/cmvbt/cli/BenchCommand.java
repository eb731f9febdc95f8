package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cmvbt.bench.internal.experiment.Cells;
import org.cmvbt.bench.internal.experiment.Experiment;
import org.cmvbt.bench.internal.experiment.ExperimentFailure;
import org.cmvbt.bench.internal.experiment.Scale;
import org.cmvbt.bench.internal.experiment.Settings;
import org.cmvbt.bench.internal.report.Csv;
import org.cmvbt.bench.internal.report.Findings;
import org.cmvbt.bench.internal.report.Html;
import org.cmvbt.bench.internal.report.Markdown;
import org.cmvbt.bench.internal.report.Report;
import org.cmvbt.bench.internal.report.Target;
import org.cmvbt.bench.internal.ycsb.Workloads;
import org.cmvbt.model.internal.history.Notation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ./cmvbt bench}: runs experiments and writes their reports. */
@Command(
        name = "bench",
        description = {
            "Run the paper's experiments, and compare the tree with other maps.",
            "Prints a summary, and writes report.html, summary.md, samples.csv and targets.csv. All experiments take about"
                    + " 20 minutes on two cores and need 9 GB of free memory. A missed target does not change the exit status."
        },
        footer = {
            "",
            "Examples:",
            "  ./cmvbt bench --quick",
            "  ./cmvbt bench scan-latency throughput --out results",
            "  ./cmvbt bench head-to-head --cells 1000000,churned,scan"
        })
final class BenchCommand implements Callable<Integer> {
    private static final int MOST_ROUNDS = 1000;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Parameters(
            paramLabel = "EXPERIMENT",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--quick", description = "Shorter workloads and fewer rounds, in 5 GB.")
    private boolean quick;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the reports go, replacing those of an earlier run. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("bench-results");

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds to measure. Default: 5, or 3 with --quick.")
    private @Nullable Integer rounds;

    @Option(
            names = "--cells",
            paramLabel = "WORD",
            split = ",",
            description =
                    "Narrow head-to-head to a number of keys; to long or text keys; to loaded or churned; to get, short-scan, scan, iterate, scan-write, write-1 or write-2.")
    private List<String> cells = new ArrayList<>();

    @Option(
            names = "--jvm-option",
            paramLabel = "OPTION",
            description = "An option for the measured JVMs, as in --jvm-option=-XX:+UseParallelGC. May be repeated.")
    private List<String> jvmOptions = new ArrayList<>();

    @Option(
            names = "--ycsb-workloads",
            paramLabel = "DIR",
            description = "Take YCSB's workloads from the files workloada to workloadf there. Default: built in.")
    private @Nullable Path ycsbWorkloads;

    @Option(names = "--json", description = "Print the targets as one JSON object, in place of the summary.")
    private boolean json;

    /** The experiments' names, for the help. */
    static final class Names implements Iterable<String> {
        static final List<String> ALL =
                Stream.of(Experiment.values()).map(Experiment::toString).toList();

        @Override
        public Iterator<String> iterator() {
            return ALL.iterator();
        }
    }

    @Override
    public Integer call() {
        List<Experiment> experiments = experiments();
        Settings settings = new Settings(scale(), jvmOptions, cells(experiments), workloads());
        makeDirectory();
        List<Path> used = new ArrayList<>(workloadFiles());
        OutputFile samples = output("samples.csv", used);
        OutputFile targets = output("targets.csv", used);
        OutputFile summary = output("summary.md", used);
        OutputFile page = output("report.html", used);

        Report report = run(experiments, settings);
        String markdown = Markdown.of(report);
        if (json) {
            Json.print(asJson(report), spec.commandLine().getOut());
        } else {
            spec.commandLine().getOut().print(markdown);
            spec.commandLine().getOut().flush();
        }
        samples.write(writer -> Csv.writeSamples(report, writer));
        targets.write(writer -> Csv.writeTargets(report, writer));
        summary.write(writer -> writer.write(markdown));
        page.write(writer -> writer.write(Html.of(report)));
        spec.commandLine()
                .getErr()
                .println("The report is "
                        + Notation.printable(out.resolve("report.html").toString()));
        return ExitStatus.HOLDS;
    }

    private ObjectNode asJson(Report report) {
        ObjectNode object = Json.object().put("out", out.toString());
        ArrayNode targets = object.putArray("targets");
        for (Target target : report.targets()) {
            targets.addObject()
                    .put("target", target.goal().title())
                    .put("setting", target.setting())
                    .put("against", target.against())
                    .put("median", target.ratio().median())
                    .put("lowest", target.ratio().lowest())
                    .put("highest", target.ratio().highest())
                    .put("met", target.isMet());
        }
        return object;
    }

    private Map<String, Map<String, String>> workloads() {
        if (ycsbWorkloads == null) {
            return Workloads.standard();
        }
        Map<String, Map<String, String>> workloads = new TreeMap<>();
        for (String name : Workloads.NAMES) {
            Path file = Workloads.file(ycsbWorkloads, name);
            try {
                workloads.put(name, Workloads.read(file));
            } catch (IOException e) {
                throw CommandFailure.badInput(Notation.printable("cannot read " + file + ": " + OutputFile.reason(e)));
            }
        }
        return workloads;
    }

    private List<Experiment> experiments() {
        return names.isEmpty()
                ? List.of(Experiment.values())
                : names.stream().map(BenchCommand::named).distinct().toList();
    }

    private static Experiment named(String name) {
        return Stream.of(Experiment.values())
                .filter(experiment -> experiment.toString().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> CommandFailure.badInput("there is no experiment '" + Notation.printable(name) + "'"
                        + Suggestion.inPassing(name, Names.ALL) + "; choose from " + String.join(", ", Names.ALL)));
    }

    private Scale scale() {
        Scale scale = quick ? Scale.QUICK : Scale.PAPER;
        if (rounds != null && (rounds < 1 || rounds > MOST_ROUNDS)) {
            throw CommandFailure.badInput("--rounds must be from 1 to " + MOST_ROUNDS + ", but is " + rounds);
        }
        return rounds == null ? scale : scale.withRounds(rounds);
    }

    private Cells cells(List<Experiment> experiments) {
        if (!cells.isEmpty() && !experiments.contains(Experiment.HEAD_TO_HEAD)) {
            throw CommandFailure.badInput("--cells applies only to the experiment " + Experiment.HEAD_TO_HEAD);
        }
        try {
            return Cells.parse(cells);
        } catch (IllegalArgumentException e) {
            throw CommandFailure.badInput("--cells: " + Notation.printable(String.valueOf(e.getMessage())));
        }
    }

    private void makeDirectory() {
        try {
            if (!Files.isDirectory(out)) {
                Files.createDirectories(out);
            }
        } catch (IOException e) {
            throw CommandFailure.badInput("cannot write --out " + out + ": "
                    + (Files.exists(out) ? "it is not a directory" : OutputFile.reason(e)));
        }
    }

    private List<Path> workloadFiles() {
        Path directory = ycsbWorkloads;
        return directory == null
                ? List.of()
                : Workloads.NAMES.stream()
                        .map(name -> Workloads.file(directory, name))
                        .toList();
    }

    /** Adds a report to the files in use, none of which it may be a link to. */
    private OutputFile output(String name, List<Path> used) {
        OutputFile output = OutputFile.of("--out", out.resolve(name), used.toArray(Path[]::new));
        used.add(out.resolve(name));
        return output;
    }

    private Report run(List<Experiment> experiments, Settings settings) {
        PrintWriter err = spec.commandLine().getErr();
        long start = System.nanoTime();
        List<Findings> findings = new ArrayList<>();
        for (Experiment experiment : experiments) {
            String place = " [" + (findings.size() + 1) + "/" + experiments.size() + "] " + experiment + ": ";
            try {
                findings.add(experiment.run(settings, step -> err.println(since(start) + place + step)));
            } catch (ExperimentFailure e) {
                throw CommandFailure.noVerdict(experiment + ": " + e.getMessage());
            }
        }
        return new Report(BenchConditions.describe(settings, since(start)), findings);
    }

    private static String since(long start) {
        Duration taken = Duration.ofNanos(System.nanoTime() - start);
        return String.format(Locale.ROOT, "%d:%02d", taken.toMinutes(), taken.toSecondsPart());
    }
}
