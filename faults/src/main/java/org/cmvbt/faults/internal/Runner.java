package org.cmvbt.faults.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.cmvbt.faults.internal.Matrix.Row;
import org.jspecify.annotations.Nullable;

/** Builds a tree for each patch, and runs checkers on them. */
public final class Runner implements AutoCloseable {
    public static final String CONTROL = "control";

    /** Hears how a run is getting on. */
    public interface Progress {
        /** The checkout holds this patch already, so the control is the checkout without it. */
        default void alreadyApplied(Patch patch) {}

        /** The small bounds have not refuted a user's patch, and the full ones come next. */
        default void widening(Patch patch) {}

        default void checked(String tree, Cell cell) {}
    }

    private final Scratch scratch;
    private final Examiner examiner;
    private final Progress progress;
    private final List<Patch> patches;
    private final Map<Patch, Variant> variants = new HashMap<>();
    private final Map<Patch, String> problems = new HashMap<>();
    private final Variant control;

    /**
     * Builds all trees at once, so that a mistake in a patch shows before the long work begins.
     *
     * @throws BadPatchException if a user's patch does not apply or compile; for a known fault its row says so
     */
    public Runner(Checkout checkout, List<Patch> patches, Progress progress)
            throws IOException, InterruptedException, BadPatchException {
        this.scratch = new Scratch();
        this.examiner = new Examiner(checkout, scratch);
        this.progress = progress;
        this.patches = patches;
        try {
            this.control = buildAll(new Workshop(checkout, scratch));
        } catch (IOException | InterruptedException | BadPatchException | RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    private Variant buildAll(Workshop workshop) throws IOException, InterruptedException, BadPatchException {
        for (Patch patch : patches) {
            if (!patch.isKnown() && workshop.takeOutIfApplied(patch)) {
                progress.alreadyApplied(patch);
            }
        }
        for (Patch patch : patches) {
            try {
                variants.put(patch, workshop.build(patch));
            } catch (BadPatchException e) {
                if (!patch.isKnown()) {
                    throw e;
                }
                problems.put(patch, String.valueOf(e.getMessage()));
            }
        }
        return workshop.control();
    }

    /**
     * Runs the control and then each patch within the small bounds.
     *
     * @param widest the bounds for a user's patch that those do not refute
     * @param out an empty folder, which gets one for each tree
     */
    public Matrix matrix(Collection<Checker> checkers, Bounds widest, Path out)
            throws IOException, InterruptedException {
        List<Cell> controlCells = control(checkers, out);
        List<Row> rows = new ArrayList<>();
        if (!isCaught(controlCells)) {
            for (Patch patch : patches) {
                rows.add(row(patch, checkers, widest, out));
            }
        }
        return new Matrix(controlCells, rows);
    }

    /** Runs the unpatched tree within the small bounds. */
    public List<Cell> control(Collection<Checker> checkers, Path out) throws IOException, InterruptedException {
        return cells(CONTROL, control, checkers, Files.createDirectories(out.resolve(CONTROL)));
    }

    /**
     * Runs one checker on a known fault, to confirm a catch of the matrix in less time.
     *
     * @param part the one scenario or test to run, or null for all of the small bounds
     */
    public Cell confirm(Patch fault, Checker checker, @Nullable String part, Path out)
            throws IOException, InterruptedException {
        Variant variant = variants.get(fault);
        if (variant == null) {
            return new Cell(checker, Outcome.NO_VERDICT, Duration.ZERO, String.valueOf(problems.get(fault)), null);
        }
        Bounds.Task task = part == null ? Bounds.SMALL.task(checker) : Bounds.partOfSmall(checker, part);
        Path folder = Files.createDirectories(out.resolve(fault.name()));
        return examiner.examine(variant, checker, Bounds.SMALL, task, folder);
    }

    private Row row(Patch patch, Collection<Checker> checkers, Bounds widest, Path out)
            throws IOException, InterruptedException {
        Variant variant = variants.get(patch);
        if (variant == null) {
            return new Row(patch, List.of(), problems.get(patch));
        }
        String folderName = patch.isKnown() ? patch.name() : "patch-" + (patches.indexOf(patch) + 1);
        Path folder = Files.createDirectories(out.resolve(folderName));
        Files.writeString(folder.resolve("change.patch"), patch.text());
        List<Cell> cells = cells(patch.name(), variant, checkers, folder);
        if (!patch.isKnown() && widest != Bounds.SMALL && !isCaught(cells)) {
            progress.widening(patch);
            for (int i = 0; i < cells.size() && !isCaught(cells); i++) {
                if (cells.get(i).outcome() != Outcome.DIFFERS) {
                    cells.set(i, cell(patch.name(), variant, cells.get(i).checker(), widest, folder));
                }
            }
        }
        return new Row(patch, List.copyOf(cells), null);
    }

    private List<Cell> cells(String name, Variant variant, Collection<Checker> checkers, Path folder)
            throws IOException, InterruptedException {
        List<Cell> cells = new ArrayList<>();
        for (Checker checker : checkers) {
            cells.add(cell(name, variant, checker, Bounds.SMALL, folder));
        }
        return cells;
    }

    private Cell cell(String name, Variant variant, Checker checker, Bounds bounds, Path folder)
            throws IOException, InterruptedException {
        Cell cell = examiner.examine(variant, checker, bounds, bounds.task(checker), folder);
        progress.checked(name, cell);
        return cell;
    }

    private static boolean isCaught(List<Cell> cells) {
        return !Matrix.checkersWith(Outcome.CAUGHT, cells).isEmpty();
    }

    @Override
    public void close() {
        scratch.close();
    }
}
