package org.cmvbt.cli.internal.run;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;
import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.cmvbt.Retention;
import org.cmvbt.cli.internal.command.EncodingOption;
import org.cmvbt.cli.internal.command.InputFile;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.model.internal.workload.Generator.Recipe;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code cmvbt run}. */
final class RunOptions {
    private static final int MOST_THREADS = 1024;
    private static final int MOST_SKEW = 10;

    /** The words for {@link Retention} on the command line. */
    enum Kept {
        ALL,
        OPEN,
        ONLY;

        @Override
        public String toString() {
            return Words.nameOf(this);
        }
    }

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A binary or text workload; - reads standard input. Without it, one is generated.")
    @Nullable
    Path file;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    @Option(names = "--writers", paramLabel = "N", description = "Writing threads (default: ${DEFAULT-VALUE}).")
    int writers = 4;

    @Option(names = "--readers", paramLabel = "N", description = "Reading threads (default: ${DEFAULT-VALUE}).")
    int readers = 2;

    @Option(
            names = "--capacity",
            paramLabel = "B",
            description = "Entries in a node, from 5 to 1024 (default: ${DEFAULT-VALUE}).")
    int capacity = Capacity.DEFAULT;

    @Option(
            names = "--retention",
            paramLabel = "all|open|only",
            description =
                    "Keep all versions, those from the oldest open snapshot on, or only the open ones (default: ${DEFAULT-VALUE}).")
    Kept kept = Kept.ONLY;

    @Option(
            names = "--operations",
            paramLabel = "N",
            description = "Writes to generate, the first inserts included (default: ${DEFAULT-VALUE}).")
    long operations = 200_000;

    @Option(
            names = "--updates",
            paramLabel = "PERCENT",
            description =
                    "Updates in the generated mix; inserts and deletes halve the rest (default: ${DEFAULT-VALUE}).")
    int updates = Recipe.DEFAULT_UPDATE_PERCENT;

    @Option(
            names = "--skew",
            paramLabel = "ALPHA",
            description = "Zipf exponent of the generated keys (default: 0, which is uniform).")
    double skew;

    @Option(names = "--paper", description = "Generate only the paper's workload: no contended keys and no waves.")
    boolean paper;

    @Option(names = "--pauses", description = "Pause threads at random steps inside the tree, to provoke races.")
    boolean pauses;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the generated workload (default: random).")
    long seed = ThreadLocalRandom.current().nextInt(1_000_000);

    @Option(names = "--history", paramLabel = "FILE", description = "Write every call, as 'cmvbt check' reads them.")
    @Nullable
    Path history;

    @Option(names = "--dump", paramLabel = "FILE", description = "Write the final state in key order, as JSON Lines.")
    @Nullable
    Path dump;

    void validate(Predicate<String> isGiven) {
        requireRange("--writers", writers, 1, MOST_THREADS);
        requireRange("--readers", readers, 0, MOST_THREADS);
        requireRange("--capacity", capacity, Capacity.MIN, Capacity.MAX);
        requireRange("--operations", operations, 1, RunHeap.MOST_OPERATIONS);
        requireRange("--updates", updates, 0, 100);
        requireRange("--skew", skew, 0, MOST_SKEW);
        for (String option : List.of("--operations", "--updates", "--skew", "--paper")) {
            refuseIf(
                    file != null && isGiven.test(option),
                    option + " shapes a generated workload, so it cannot go with a file");
        }
        refuseIf(file == null && encoding.charset != null, "--encoding says how to read a file, so it needs one");
    }

    Retention retention() {
        return switch (kept) {
            case ALL -> Retention.ALL_VERSIONS;
            case OPEN -> Retention.OPEN_SNAPSHOTS;
            case ONLY -> Retention.OPEN_SNAPSHOTS_ONLY;
        };
    }

    Recipe recipe() {
        return new Recipe(Math.toIntExact(operations), updates, skew, seed);
    }

    /** Returns a command line that makes the same writes with the same settings. */
    String again() {
        List<String> words = new ArrayList<>(List.of(Launcher.name() + " run"));
        if (file != null) {
            boolean likeAnOption = file.toString().startsWith("-") && !new InputFile(file).isStandardInput();
            words.add(Words.shellWord((likeAnOption ? "./" : "") + file));
        } else {
            words.add("--operations " + operations + " --updates " + updates + " --skew " + skew);
        }
        if (encoding.charset != null) {
            words.add("--encoding " + encoding.charset);
        }
        if (paper) {
            words.add("--paper");
        }
        if (pauses) {
            words.add("--pauses");
        }
        words.add("--writers " + writers + " --readers " + readers);
        words.add("--capacity " + capacity + " --retention " + kept + " --seed " + seed);
        return String.join(" ", words);
    }
}
