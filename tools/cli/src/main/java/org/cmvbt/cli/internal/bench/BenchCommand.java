package org.cmvbt.cli.internal.bench;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;
import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmvbt.bench.internal.experiment.BenchSettings;
import org.cmvbt.bench.internal.experiment.CellFilter;
import org.cmvbt.bench.internal.experiment.Experiment;
import org.cmvbt.bench.internal.experiment.Scale;
import org.cmvbt.bench.internal.report.BenchReport;
import org.cmvbt.bench.internal.report.Csv;
import org.cmvbt.bench.internal.report.Findings;
import org.cmvbt.bench.internal.report.Html;
import org.cmvbt.bench.internal.report.Markdown;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.ycsb.Workloads;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.EncodingOption;
import org.cmvbt.cli.internal.command.OutputFile;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.cli.internal.command.Suggestion;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
public final class BenchCommand extends Subcommand {
    private static final int MOST_ROUNDS = 1000;
    private static final int LONGEST_WORKLOAD = 1_000_000;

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

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    private record Fields(String out, List<Map<String, Object>> targets) {}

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
        List<Path> used = new ArrayList<>();
        BenchSettings settings = new BenchSettings(scale(), jvmOptions, cells(experiments), workloads(used));
        makeDirectory();
        OutputFile samples = output("samples.csv", used);
        OutputFile targets = output("targets.csv", used);
        OutputFile summary = output("summary.md", used);
        OutputFile page = output("report.html", used);

        BenchReport report = run(experiments, settings);
        String markdown = Markdown.of(report);
        Fields fields = new Fields(
                out.toString(),
                report.targets().stream().map(BenchCommand::fields).toList());
        int status = print(new Report(Verdict.HOLDS, markdown.lines().toList(), fields));
        samples.write(writer -> Csv.writeSamples(report, writer));
        targets.write(writer -> Csv.writeTargets(report, writer));
        summary.write(writer -> writer.write(markdown));
        page.write(writer -> writer.write(Html.of(report)));
        err().println("The report is "
                + Words.printable(out.resolve("report.html").toString()));
        return status;
    }

    private static Map<String, Object> fields(SpeedTarget target) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < SpeedTarget.COLUMNS.size(); i++) {
            fields.put(SpeedTarget.COLUMNS.get(i), target.values().get(i));
        }
        return fields;
    }

    /** Adds the files that it reads to those in use. */
    private Map<String, Map<String, String>> workloads(List<Path> used) {
        if (ycsbWorkloads == null) {
            return Workloads.standard();
        }
        Map<String, Map<String, String>> workloads = new TreeMap<>();
        for (String name : Workloads.NAMES) {
            Path file = Workloads.file(ycsbWorkloads, name);
            used.add(file);
            try {
                String text = TextLines.readAll(Files.newInputStream(file), encoding.charset, LONGEST_WORKLOAD);
                workloads.put(name, Workloads.parse(text));
            } catch (IOException e) {
                throw new BadInputException("cannot read " + file + ": " + OutputFile.reason(e));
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
                .orElseThrow(() -> new BadInputException("there is no experiment '" + Words.printable(name) + "'"
                        + Suggestion.inPassing(name, Names.ALL) + "; choose from " + String.join(", ", Names.ALL)));
    }

    private Scale scale() {
        Scale scale = quick ? Scale.QUICK : Scale.PAPER;
        requireRange("--rounds", rounds, 1, MOST_ROUNDS);
        return rounds == null ? scale : scale.withRounds(rounds);
    }

    private CellFilter cells(List<Experiment> experiments) {
        refuseIf(
                !cells.isEmpty() && !experiments.contains(Experiment.HEAD_TO_HEAD),
                "--cells applies only to the experiment " + Experiment.HEAD_TO_HEAD);
        try {
            return CellFilter.parse(cells);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--cells: " + Words.printable(String.valueOf(e.getMessage())));
        }
    }

    private void makeDirectory() {
        try {
            if (!Files.isDirectory(out)) {
                Files.createDirectories(out);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot write --out " + out + ": "
                    + (Files.exists(out) ? "it is not a directory" : OutputFile.reason(e)));
        }
    }

    /** Adds a report to the files in use, none of which it may be a link to. */
    private OutputFile output(String name, List<Path> used) {
        OutputFile output = OutputFile.of("--out", out.resolve(name), used.toArray(Path[]::new));
        used.add(out.resolve(name));
        return output;
    }

    private BenchReport run(List<Experiment> experiments, BenchSettings settings) {
        long start = System.nanoTime();
        List<Findings> findings = new ArrayList<>();
        for (Experiment experiment : experiments) {
            String place = " [" + (findings.size() + 1) + "/" + experiments.size() + "] " + experiment + ": ";
            try {
                findings.add(experiment.run(settings, step -> err().println(since(start) + place + step)));
            } catch (NoVerdictException e) {
                throw new NoVerdictException(experiment + ": " + e.getMessage());
            }
        }
        return new BenchReport(BenchConditions.describe(settings, since(start)), findings);
    }

    private static String since(long start) {
        Duration taken = Duration.ofNanos(System.nanoTime() - start);
        return String.format(Locale.ROOT, "%d:%02d", taken.toMinutes(), taken.toSecondsPart());
    }
}
