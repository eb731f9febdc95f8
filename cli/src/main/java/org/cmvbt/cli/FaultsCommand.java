package org.cmvbt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.cmvbt.faults.internal.BadPatchException;
import org.cmvbt.faults.internal.Bounds;
import org.cmvbt.faults.internal.Cell;
import org.cmvbt.faults.internal.Checker;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Matrix;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.Runner;
import org.cmvbt.model.internal.history.Notation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cmvbt faults}: runs the checkers on patched copies of the tree, and reports who caught what. */
@Command(
        name = "faults",
        description = {
            "Shows which checker catches each known fault, or a patch of your own.",
            "Exits with 0 if each known fault is caught and nothing else is refuted, 1 if a known fault survives or"
                    + " your patch or the unpatched tree is refuted, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "Examples (see docs/faults.md):",
            "  ./cmvbt faults sibling-unlatched",
            "  git diff > my.patch && ./cmvbt faults my.patch"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FaultsCommand implements Callable<Integer> {
    private static final String HOME = "cmvbt.home";

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME|PATCH",
            description = "A known fault, or a file made with git diff; - reads one from standard input (default: all"
                    + " known faults, which takes about 35 minutes).")
    private List<String> words = List.of();

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(names = "--list", description = "Only list the known faults.")
    private boolean list;

    @Option(
            names = "--checkers",
            paramLabel = "NAME",
            split = ",",
            description = "Run only these, out of ${COMPLETION-CANDIDATES}.")
    private Set<Checker> checkers = EnumSet.allOf(Checker.class);

    @Option(names = "--quick", description = "Do not go on to the full bounds if the small ones pass your patch.")
    private boolean quick;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keep the counterexamples in a new folder in here (default: the temporary directory).")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print the matrix as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        FaultsReport report = new FaultsReport(spec.commandLine().getOut(), json);
        try {
            Checkout checkout = checkout();
            List<Patch> patches = chosen(checkout.catalogue());
            if (list) {
                report.list(patches);
                return ExitStatus.HOLDS;
            }
            return run(checkout, patches, report);
        } catch (BadPatchException e) {
            throw CommandFailure.badInput(FaultsReport.printable(String.valueOf(e.getMessage())));
        } catch (IOException e) {
            throw CommandFailure.noVerdict(FaultsReport.printable(String.valueOf(e.getMessage())));
        }
    }

    private int run(Checkout checkout, List<Patch> patches, FaultsReport report)
            throws IOException, InterruptedException, BadPatchException {
        if (checkers.isEmpty()) {
            throw CommandFailure.badInput("--checkers names no checker");
        }
        if (!checkout.isBuilt()) {
            throw CommandFailure.noVerdict("the checkers are not built; run 'mvn package -DskipTests' in the checkout");
        }
        try (Runner runner = new Runner(checkout, patches, progress())) {
            Path folder = newFolder();
            Matrix matrix = runner.matrix(EnumSet.copyOf(checkers), quick ? Bounds.SMALL : Bounds.FULL, folder);
            report.print(matrix, folder);
            return switch (matrix.verdict()) {
                case HOLDS -> ExitStatus.HOLDS;
                case VIOLATED -> ExitStatus.VIOLATED;
                case UNDECIDED -> ExitStatus.NO_VERDICT;
            };
        }
    }

    private static Checkout checkout() {
        Checkout checkout = new Checkout(Path.of(System.getProperty(HOME, "")));
        if (!checkout.exists()) {
            throw CommandFailure.noVerdict(
                    "this command patches the tree's sources, so it needs a checkout of cMVBT, and "
                            + Notation.printable(checkout.home().toString())
                            + " is none; start it with the ./cmvbt of a checkout, or give Java -D" + HOME + "=DIR");
        }
        return checkout;
    }

    private List<Patch> chosen(List<Patch> catalogue) {
        if (words.isEmpty()) {
            return catalogue;
        }
        List<Patch> patches = new ArrayList<>();
        for (String word : words.stream().distinct().toList()) {
            Optional<Patch> known = catalogue.stream()
                    .filter(fault -> fault.name().equals(word))
                    .findAny();
            patches.add(known.orElseGet(() -> read(word, catalogue)));
        }
        return patches;
    }

    private Patch read(String file, List<Patch> catalogue) {
        String name = file.equals("-") ? "standard input" : file;
        String shown = Notation.printable(name);
        try {
            Patch patch = Patch.read(
                    name, false, file.equals("-") ? System.in : Files.newInputStream(Path.of(file)), encoding.charset);
            patch.warnings().forEach(warning -> Main.warn(spec, name + ": " + warning));
            if (patch.lines().stream().allMatch(String::isBlank)) {
                throw CommandFailure.badInput(shown + ": it is empty; for staged changes, use 'git diff HEAD'");
            }
            return patch;
        } catch (NoSuchFileException | InvalidPathException e) {
            List<String> names = catalogue.stream().map(Patch::name).toList();
            throw CommandFailure.badInput(shown + " is neither a file nor a known fault"
                    + Suggestion.inPassing(file, names) + "; those are:\n  " + String.join("\n  ", names));
        } catch (IOException e) {
            throw CommandFailure.badInput(shown + ": " + OutputFile.reason(e));
        }
    }

    /** Always a new one, so that no earlier counterexample is overwritten or taken for this run's. */
    private Path newFolder() {
        Path parent = out == null ? Path.of(System.getProperty("java.io.tmpdir")) : out;
        String shown = "--out: " + Notation.printable(parent.toString()) + ": ";
        if (Files.exists(parent) && !Files.isDirectory(parent)) {
            throw CommandFailure.badInput(shown + "it is not a directory");
        }
        try {
            Path existing = Files.isDirectory(parent) ? parent : Files.createDirectories(parent);
            return Files.createTempDirectory(existing, "cmvbt-faults-").toAbsolutePath();
        } catch (IOException e) {
            throw CommandFailure.badInput(shown + OutputFile.reason(e));
        }
    }

    private Runner.Progress progress() {
        PrintWriter err = spec.commandLine().getErr();
        err.println("patching and compiling");
        return new Runner.Progress() {
            @Override
            public void alreadyApplied(Patch patch) {
                tell(patch.name(), "the checkout holds this change already, so the control is a copy without it");
            }

            @Override
            public void widening(Patch patch, Checker checker) {
                tell(patch.name(), checker + ": going on to the full bounds, which can take minutes");
            }

            @Override
            public void checked(String tree, Cell cell) {
                tell(tree, cell.checker() + ": " + cell.outcome() + " after " + FaultsReport.seconds(cell));
            }

            private void tell(String tree, String news) {
                err.println(Notation.printable(tree) + ": " + news);
            }
        };
    }
}
