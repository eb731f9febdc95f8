package org.cmvbt.cli.internal.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cmvbt.cli.internal.faults.Matrix.Row;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.BadPatchException;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.VariantBuilder;
import org.cmvbt.shared.internal.process.Scratch;
import org.jspecify.annotations.Nullable;

/** Builds a tree for each patch, and runs checkers on them. */
public final class MatrixRunner implements AutoCloseable {
    public static final String CONTROL = "control";

    private final Scratch scratch;
    private final CheckerLauncher launcher;
    private final Consumer<String> progress;
    private final List<Patch> patches;
    private final Map<Patch, Path> variants = new HashMap<>();
    private final Map<Patch, String> problems = new HashMap<>();
    private final Path control;

    /**
     * Builds all trees at once, so that a mistake in a patch shows before the long work begins.
     *
     * @throws BadPatchException if a user's patch does not apply or compile; for a known fault its row says so
     */
    public MatrixRunner(CheckerLauncher launcher, List<Patch> patches, Consumer<String> progress)
            throws IOException, BadPatchException {
        this.scratch = new Scratch();
        this.launcher = launcher;
        this.progress = progress;
        this.patches = patches;
        try {
            this.control = buildAll(new VariantBuilder(launcher.checkout(), scratch));
        } catch (IOException | BadPatchException | RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    private Path buildAll(VariantBuilder builder) throws IOException, BadPatchException {
        for (Patch patch : patches) {
            if (!patch.isKnown() && builder.takeOutIfApplied(patch)) {
                progress.accept(
                        patch.name() + ": the checkout holds this change already, so the control is a copy without it");
            }
        }
        for (Patch patch : patches) {
            try {
                variants.put(patch, builder.build(patch));
            } catch (BadPatchException e) {
                if (!patch.isKnown()) {
                    throw e;
                }
                problems.put(patch, String.valueOf(e.getMessage()));
            }
        }
        return builder.control();
    }

    /**
     * Runs the checkers on each patch, within the small bounds. A known fault meets them all, and a user's patch as many as
     * it takes to refute it. Each checker is first run on the control.
     *
     * @param widest the bounds for a patch that the small ones do not refute
     * @param out an empty folder, which gets one for each tree
     */
    public Matrix matrix(Collection<Checker> checkers, Bounds widest, Path out)
            throws IOException, InterruptedException {
        Map<Checker, MatrixCell> controlCells = skipping(checkers);
        List<Row> rows = new ArrayList<>();
        for (Patch patch : patches) {
            rows.add(row(patch, controlCells, widest, out));
            if (isCaught(controlCells.values())) {
                rows.clear();
                break;
            }
        }
        return new Matrix(List.copyOf(controlCells.values()), rows);
    }

    /** Runs one checker on the tree of one of the patches, or for null on the control. */
    MatrixCell examine(@Nullable Patch patch, Checker checker, Bounds bounds, Bounds.Task task, Path folder)
            throws IOException, InterruptedException {
        Path classes = patch == null ? control : Objects.requireNonNull(variants.get(patch), () -> problems.get(patch));
        MatrixCell cell = launcher.examine(patch, classes, checker, bounds, task, folder);
        progress.accept((patch == null ? CONTROL : patch.name()) + ": " + checker + ": " + cell.outcome() + " after "
                + FaultsReport.seconds(cell));
        return cell;
    }

    private Row row(Patch patch, Map<Checker, MatrixCell> controlCells, Bounds widest, Path out)
            throws IOException, InterruptedException {
        if (!variants.containsKey(patch)) {
            return new Row(patch, List.of(), problems.get(patch));
        }
        String folderName = patch.isKnown() ? patch.name() : "patch-" + (patches.indexOf(patch) + 1);
        Path folder = Files.createDirectories(out.resolve(folderName));
        Files.writeString(folder.resolve("change.patch"), patch.text());
        Map<Checker, MatrixCell> cells = skipping(controlCells.keySet());
        for (Attempt attempt : attempts(cells.keySet(), patch, widest)) {
            Checker checker = attempt.checker();
            boolean wide = attempt.bounds() == Bounds.FULL;
            if ((isSettled(cells, controlCells) && (wide || !patch.isKnown()))
                    || (wide && is(Outcome.DIFFERS, cells, checker))) {
                continue;
            }
            if (is(Outcome.SKIPPED, controlCells, checker)) {
                controlCells.put(
                        checker,
                        examine(null, checker, Bounds.SMALL, Bounds.SMALL.task(checker), out.resolve(CONTROL)));
            }
            if (isCaught(controlCells.values())) {
                break;
            }
            if (wide) {
                progress.accept(
                        patch.name() + ": " + checker + ": going on to the full bounds, which can take minutes");
            }
            MatrixCell cell =
                    examine(patch, checker, attempt.bounds(), attempt.bounds().task(checker), folder);
            cells.put(checker, cell);
            if (wide && !cell.scenario().isEmpty()) {
                // The control has met only the small bounds, so a wider catch may be its fault.
                MatrixCell same = examine(
                        null, checker, Bounds.SMALL, Bounds.only(checker, cell.scenario()), out.resolve(CONTROL));
                if (same.outcome() != Outcome.PASSED) {
                    controlCells.put(checker, same);
                }
            }
        }
        return new Row(patch, List.copyOf(cells.values()), null);
    }

    /** A catch counts only if the same checker has passed the control. */
    private static boolean isSettled(Map<Checker, MatrixCell> cells, Map<Checker, MatrixCell> controlCells) {
        return cells.keySet().stream()
                .anyMatch(checker -> is(Outcome.CAUGHT, cells, checker) && is(Outcome.PASSED, controlCells, checker));
    }

    private record Attempt(Checker checker, Bounds bounds) {}

    /**
     * Those that are the most likely to refute a patch soon come first. So for a user's patch, the full bounds of jmm go
     * before the three checkers that are slow to start. They are also the only full bounds that a known fault may need.
     */
    private static List<Attempt> attempts(Collection<Checker> checkers, Patch patch, Bounds widest) {
        List<Attempt> attempts = new ArrayList<>();
        for (Bounds bounds : EnumSet.range(Bounds.SMALL, widest)) {
            for (Checker checker : Checker.values()) {
                if (bounds == Bounds.SMALL || checker == Checker.JMM || !patch.isKnown()) {
                    attempts.add(new Attempt(checker, bounds));
                }
            }
        }
        Attempt wideJmm = new Attempt(Checker.JMM, Bounds.FULL);
        if (!patch.isKnown() && attempts.remove(wideJmm)) {
            attempts.add(attempts.indexOf(new Attempt(Checker.LINCHECK, Bounds.SMALL)), wideJmm);
        }
        attempts.removeIf(attempt -> !checkers.contains(attempt.checker()));
        return attempts;
    }

    private static Map<Checker, MatrixCell> skipping(Collection<Checker> checkers) {
        Map<Checker, MatrixCell> cells = new EnumMap<>(Checker.class);
        checkers.forEach(checker -> cells.put(checker, MatrixCell.skipped(checker)));
        return cells;
    }

    private static boolean is(Outcome outcome, Map<Checker, MatrixCell> cells, Checker checker) {
        return Objects.requireNonNull(cells.get(checker)).outcome() == outcome;
    }

    private static boolean isCaught(Collection<MatrixCell> cells) {
        return cells.stream().anyMatch(cell -> cell.outcome() == Outcome.CAUGHT);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
