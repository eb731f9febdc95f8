package org.cmvbt.cli.internal.faults;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.EncodingOption;
import org.cmvbt.cli.internal.command.InputFile;
import org.cmvbt.cli.internal.command.OutputFile;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.cli.internal.command.Suggestion;
import org.cmvbt.faults.internal.BadPatchException;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.shared.internal.process.Scratch;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
public final class FaultsCommand extends Subcommand {
    private static final String HOME = "cmvbt.home";
    private static final int LONGEST_PATCH = 16_000_000;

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

    @Override
    public Integer call() throws InterruptedException {
        try {
            Checkout checkout = checkout();
            List<Patch> patches = chosen(checkout.catalogue());
            if (list) {
                return print(FaultsReport.list(patches));
            }
            refuseIf(checkers.isEmpty(), "--checkers names no checker");
            err().println("patching and compiling");
            CheckerLauncher launcher =
                    new CheckerLauncher(checkout, spec.root().userObject().getClass());
            try (Scratch scratch = new Scratch()) {
                MatrixRunner runner =
                        new MatrixRunner(launcher, patches, scratch, news -> err().println(Words.printable(news)));
                Path folder = newFolder();
                return print(FaultsReport.of(
                        runner.matrix(EnumSet.copyOf(checkers), quick ? Bounds.SMALL : Bounds.FULL, folder), folder));
            }
        } catch (BadPatchException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new NoVerdictException(Words.printableLines(String.valueOf(e.getMessage())));
        }
    }

    private static Checkout checkout() {
        Checkout checkout = new Checkout(Path.of(System.getProperty(HOME, "")));
        if (!checkout.exists()) {
            throw new NoVerdictException(
                    "this command patches the tree's sources, so it needs a checkout of cMVBT, and "
                            + Words.printable(checkout.home().toString())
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
        try {
            InputFile input = new InputFile(Path.of(file));
            String text = TextLines.readAll(input.open(), encoding.charset, LONGEST_PATCH);
            refuseIf(text.isBlank(), input.name() + ": it is empty; for staged changes, use 'git diff HEAD'");
            return new Patch(input.name(), false, text);
        } catch (NoSuchFileException | InvalidPathException e) {
            List<String> names = catalogue.stream().map(Patch::name).toList();
            throw new BadInputException(file + " is neither a file nor a known fault"
                    + Suggestion.inPassing(file, names) + "; those are:\n  " + String.join("\n  ", names));
        } catch (IOException e) {
            throw new InputFile(Path.of(file)).refusal(e);
        }
    }

    /** Always a new one, so that no earlier counterexample is overwritten or taken for this run's. */
    private Path newFolder() {
        Path parent = out == null ? Path.of(System.getProperty("java.io.tmpdir")) : out;
        String shown = "--out: " + Words.printable(parent.toString()) + ": ";
        refuseIf(Files.exists(parent) && !Files.isDirectory(parent), shown + "it is not a directory");
        try {
            Path existing = Files.isDirectory(parent) ? parent : Files.createDirectories(parent);
            return Files.createTempDirectory(existing, "cmvbt-faults-").toAbsolutePath();
        } catch (IOException e) {
            throw new BadInputException(shown + OutputFile.reason(e));
        }
    }
}
