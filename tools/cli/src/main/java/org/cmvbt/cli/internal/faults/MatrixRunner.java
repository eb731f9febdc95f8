package org.cmvbt.cli.internal.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cmvbt.cli.internal.faults.Matrix.Cells;
import org.cmvbt.cli.internal.faults.Matrix.Row;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.BadPatchException;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.VariantBuilder;
import org.cmvbt.shared.internal.process.Scratch;
import org.jspecify.annotations.Nullable;

/** Builds a tree for each patch, and runs checkers on them. */
final class MatrixRunner {
    static final String CONTROL = "control";

    private final CheckerLauncher launcher;
    private final Consumer<String> progress;
    private final List<Patch> patches;
    private final Map<Patch, Path> variants = new HashMap<>();
    private final Map<Patch, String> problems = new HashMap<>();
    private final Path control;
    private final PassedControls passed;
    private final Map<List<Object>, MatrixCell> controlled = new HashMap<>();

    /**
     * Builds all trees at once, so that a mistake in a patch shows before the long work begins.
     *
     * @throws BadPatchException if a user's patch does not apply or compile; for a known fault its row says so
     */
    MatrixRunner(CheckerLauncher launcher, List<Patch> patches, Scratch scratch, Consumer<String> progress)
            throws IOException, BadPatchException {
        this.launcher = launcher;
        this.progress = progress;
        this.patches = patches;
        VariantBuilder builder = new VariantBuilder(launcher.checkout(), scratch);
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
        control = builder.control();
        passed =
                new PassedControls(launcher, control, launcher.checkout().home().resolve("target/passed-controls"));
    }

    /**
     * Runs the checkers on each patch, within the small bounds. A known fault meets them all, and a user's patch as many as
     * it takes to refute it. The control meets the same checkers, but for a patch that is refuted
     * only what has refuted it.
     *
     * @param widest the bounds for a patch that the small ones do not refute
     * @param out an empty folder, which gets one for each tree
     */
    Matrix matrix(Collection<Checker> checkers, Bounds widest, Path out) throws IOException, InterruptedException {
        Cells controlCells = Cells.skipping(checkers);
        List<Row> rows = new ArrayList<>();
        for (Patch patch : patches) {
            rows.add(row(patch, controlCells, widest, out));
            if (controlCells.has(Outcome.CAUGHT)) {
                return new Matrix(controlCells, List.of());
            }
        }
        return new Matrix(controlCells, rows);
    }

    /** Runs one checker on the tree of one of the patches, or for null on the control. */
    MatrixCell examine(@Nullable Patch patch, Checker checker, Bounds bounds, Bounds.Task task, Path folder)
            throws IOException, InterruptedException {
        Path classes = patch == null ? control : Objects.requireNonNull(variants.get(patch), () -> problems.get(patch));
        MatrixCell cell = launcher.examine(patch, classes, checker, bounds, task, folder);
        progress.accept((patch == null ? CONTROL : patch.name()) + ": " + checker + ": " + cell.outcome() + " after "
                + cell.time());
        return cell;
    }

    private Row row(Patch patch, Cells controlCells, Bounds widest, Path out) throws IOException, InterruptedException {
        if (!variants.containsKey(patch)) {
            return new Row(patch, new Cells(Map.of()), problems.get(patch));
        }
        String folderName = patch.isKnown() ? patch.name() : "patch-" + (patches.indexOf(patch) + 1);
        Path folder = Files.createDirectories(out.resolve(folderName));
        Files.writeString(folder.resolve("change.patch"), patch.text());
        Cells cells = Cells.skipping(controlCells.checkers().keySet());
        for (Attempt attempt : attempts(cells.checkers().keySet(), patch, widest)) {
            Checker checker = attempt.checker();
            boolean wide = attempt.bounds() == Bounds.FULL;
            if (controlCells.has(Outcome.CAUGHT)
                    || (cells.areSettled(controlCells) && (wide || !patch.isKnown()))
                    || (wide && cells.with(Outcome.DIFFERS).contains(checker))) {
                continue;
            }
            if (wide) {
                progress.accept(
                        patch.name() + ": " + checker + ": going on to the full bounds, which can take minutes");
            }
            MatrixCell cell =
                    examine(patch, checker, attempt.bounds(), attempt.bounds().task(checker), folder);
            cells.checkers().put(checker, cell);
            if (cell.outcome() == Outcome.CAUGHT) {
                Bounds.Task same =
                        cell.scenario().isEmpty() ? Bounds.SMALL.task(checker) : Bounds.only(checker, cell.scenario());
                examineControl(checker, same, controlCells, out);
            }
        }
        if (patch.isKnown() || !cells.areSettled(controlCells)) {
            for (Checker checker : cells.checkers().keySet()) {
                examineControl(checker, Bounds.SMALL.task(checker), controlCells, out);
            }
        }
        return new Row(patch, cells, null);
    }

    /** Anything but a pass stays in its cell, and once the control is refuted nothing more is tried on it. */
    private void examineControl(Checker checker, Bounds.Task task, Cells cells, Path out)
            throws IOException, InterruptedException {
        if (cells.has(Outcome.CAUGHT)
                || !cells.with(Outcome.SKIPPED, Outcome.PASSED).contains(checker)) {
            return;
        }
        MatrixCell cell = controlled.get(List.of(checker, task));
        if (cell == null && passed.has(checker, task)) {
            cell = new MatrixCell(Outcome.PASSED, 0, task.summary() + ", in an earlier run", "", null);
        } else if (cell == null) {
            cell = examine(null, checker, Bounds.SMALL, task, out.resolve(CONTROL));
            controlled.put(List.of(checker, task), cell);
            if (cell.outcome() == Outcome.PASSED) {
                passed.add(checker, task);
            }
        }
        cells.checkers().put(checker, cell);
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
                if (bounds == Bounds.SMALL
                        || checker == Checker.JMM
                        || (!patch.isKnown() && checker != Checker.TESTS)) {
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
}
