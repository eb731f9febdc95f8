package org.cmvbt.faults.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.cmvbt.faults.internal.Matrix.Row;
import org.jspecify.annotations.Nullable;

/** Builds a tree for each patch, and runs checkers on them. */
public final class Runner implements AutoCloseable {
    public static final String CONTROL = "control";

    private static final Pattern REPLAY = Pattern.compile("(?m)^Replay: \\S+ jmm (\\S+)");

    /** Hears how a run is getting on. */
    public interface Progress {
        /** The checkout holds this patch already, so the control is the checkout without it. */
        default void alreadyApplied(Patch patch) {}

        /** Nothing has refuted the patch so far, and this checker's full bounds come next. */
        default void widening(Patch patch, Checker checker) {}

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
     * Runs the checkers on each patch, within the small bounds. A known fault meets them all, and a user's patch as many as
     * it takes to refute it. Each checker is first run on the control.
     *
     * @param widest the bounds for a patch that the small ones do not refute
     * @param out an empty folder, which gets one for each tree
     */
    public Matrix matrix(Collection<Checker> checkers, Bounds widest, Path out)
            throws IOException, InterruptedException {
        Map<Checker, Cell> controlCells = skipping(checkers);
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

    /** Runs the unpatched tree within the small bounds. */
    public List<Cell> control(Collection<Checker> checkers, Path out) throws IOException, InterruptedException {
        List<Cell> cells = new ArrayList<>();
        for (Checker checker : checkers) {
            cells.add(cell(CONTROL, control, checker, Bounds.SMALL, Files.createDirectories(out.resolve(CONTROL))));
        }
        return cells;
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
        Bounds.Task task = part == null ? Bounds.SMALL.task(checker) : Bounds.partOfMatrix(checker, part);
        Path folder = Files.createDirectories(out.resolve(fault.name()));
        return examiner.examine(variant, checker, Bounds.SMALL, task, folder);
    }

    private Row row(Patch patch, Map<Checker, Cell> controlCells, Bounds widest, Path out)
            throws IOException, InterruptedException {
        Variant variant = variants.get(patch);
        if (variant == null) {
            return new Row(patch, List.of(), problems.get(patch));
        }
        String folderName = patch.isKnown() ? patch.name() : "patch-" + (patches.indexOf(patch) + 1);
        Path folder = Files.createDirectories(out.resolve(folderName));
        Files.writeString(folder.resolve("change.patch"), patch.text());
        Map<Checker, Cell> cells = skipping(controlCells.keySet());
        for (Attempt attempt : attempts(cells.keySet(), patch, widest)) {
            Checker checker = attempt.checker();
            boolean wide = attempt.bounds() == Bounds.FULL;
            if ((isSettled(cells, controlCells) && (wide || !patch.isKnown()))
                    || (wide && is(Outcome.DIFFERS, cells, checker))) {
                continue;
            }
            if (is(Outcome.SKIPPED, controlCells, checker)) {
                controlCells.put(checker, control(List.of(checker), out).get(0));
            }
            if (isCaught(controlCells.values())) {
                break;
            }
            if (wide) {
                progress.widening(patch, checker);
            }
            cells.put(checker, cell(patch.name(), variant, checker, attempt.bounds(), folder));
            if (wide && checker == Checker.JMM && is(Outcome.CAUGHT, cells, checker)) {
                controlInTheSameScenario(folder, out).ifPresent(refuted -> controlCells.put(checker, refuted));
            }
        }
        return new Row(patch, List.copyOf(cells.values()), null);
    }

    /** A catch counts only if the same checker has passed the control. */
    private static boolean isSettled(Map<Checker, Cell> cells, Map<Checker, Cell> controlCells) {
        return cells.keySet().stream()
                .anyMatch(checker -> is(Outcome.CAUGHT, cells, checker) && is(Outcome.PASSED, controlCells, checker));
    }

    /** The control has met only the small bounds, so a wider catch may be its fault. Returns its cell if it does not pass. */
    private Optional<Cell> controlInTheSameScenario(Path folder, Path out) throws IOException, InterruptedException {
        Matcher replay = REPLAY.matcher(Files.readString(Examiner.logOf(Checker.JMM, Bounds.FULL, folder)));
        if (!replay.find()) {
            throw new IOException("the finding of jmm names no scenario");
        }
        Bounds.Task task = Bounds.partOfMatrix(Checker.JMM, replay.group(1));
        Cell cell = examiner.examine(control, Checker.JMM, Bounds.SMALL, task, out.resolve(CONTROL));
        return Optional.of(cell).filter(any -> any.outcome() != Outcome.PASSED);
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

    private static Map<Checker, Cell> skipping(Collection<Checker> checkers) {
        Map<Checker, Cell> cells = new EnumMap<>(Checker.class);
        checkers.forEach(checker -> cells.put(checker, Cell.skipped(checker)));
        return cells;
    }

    private static boolean is(Outcome outcome, Map<Checker, Cell> cells, Checker checker) {
        return Objects.requireNonNull(cells.get(checker)).outcome() == outcome;
    }

    private Cell cell(String name, Variant variant, Checker checker, Bounds bounds, Path folder)
            throws IOException, InterruptedException {
        Cell cell = examiner.examine(variant, checker, bounds, bounds.task(checker), folder);
        progress.checked(name, cell);
        return cell;
    }

    private static boolean isCaught(Collection<Cell> cells) {
        return cells.stream().anyMatch(cell -> cell.outcome() == Outcome.CAUGHT);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
