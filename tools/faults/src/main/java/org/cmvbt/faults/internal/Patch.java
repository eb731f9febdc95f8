package org.cmvbt.faults.internal;

import static org.cmvbt.faults.internal.DiffReader.NO_FILE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cmvbt.faults.internal.DiffReader.Change;
import org.cmvbt.faults.internal.DiffReader.Hunk;
import org.cmvbt.faults.internal.DiffReader.Side;

/**
 * A unified diff against the checkout, perhaps after some lines of prose.
 *
 * @param isKnown whether it is a fault of the catalogue, and so ought to be caught
 */
public record Patch(String name, boolean isKnown, String text) {
    public Patch {
        // A byte-order mark, and the colours of "git diff --color".
        text = text.replaceAll("^\\uFEFF|\\e\\[[0-9;]*m", "");
    }

    /** In the catalogue, the first line says what the patch changes. */
    public String summary() {
        return text.lines().findFirst().orElse("");
    }

    /** Returns the sources, which are lines by the path of their file, with this change made or else taken back. */
    Map<String, List<String>> applyTo(Map<String, List<String>> sources, boolean backwards) throws BadPatchException {
        Map<String, List<String>> changed = new TreeMap<>(sources);
        for (Change change : changesToTheTree(backwards)) {
            String from = backwards ? change.to() : change.from();
            String to = backwards ? change.from() : change.to();
            if (!from.equals(NO_FILE) && !Checkout.isSource(from)) {
                throw new BadPatchException(
                        this, "it moves " + from + " into the tree; make it with 'git diff --no-renames'");
            }
            List<String> lines = from.equals(NO_FILE) ? List.of() : changed.remove(from);
            if (lines == null || changed.containsKey(to)) {
                throw misfit(", which " + (lines == null ? "has no " + from : "already has " + to));
            }
            List<String> result = edit(from, lines, change.hunks(), backwards);
            if (Checkout.isSource(to)) {
                changed.put(to, result);
            } else if (to.equals(NO_FILE) && !result.isEmpty()) {
                throw misfit(": " + from + " has more lines than it deletes");
            }
        }
        return changed;
    }

    /** In the order in which they apply, since a series of commits may change one file twice. */
    private List<Change> changesToTheTree(boolean backwards) throws BadPatchException {
        List<Change> changes = new DiffReader(this).changes();
        if (changes.isEmpty()) {
            throw new BadPatchException(this, "it is not a diff as 'git diff' makes them");
        }
        changes.removeIf(change -> !Checkout.isSource(change.from()) && !Checkout.isSource(change.to()));
        if (changes.isEmpty()) {
            throw new BadPatchException(this, "it changes nothing under " + Checkout.SOURCES + ", where the tree is");
        }
        if (backwards) {
            Collections.reverse(changes);
        }
        return changes;
    }

    /** A hunk may have moved, but all its lines must match. Of several places it takes the nearest. */
    private List<String> edit(String file, List<String> lines, List<Hunk> hunks, boolean backwards)
            throws BadPatchException {
        List<String> result = new ArrayList<>();
        int done = 0;
        int drift = 0;
        for (Hunk hunk : hunks) {
            Side old = backwards ? hunk.after() : hunk.before();
            int length = old.lines().size();
            int expected = old.start() + drift;
            int start = IntStream.rangeClosed(done, lines.size() - length)
                    .filter(place -> lines.subList(place, place + length).equals(old.lines()))
                    .boxed()
                    .min(Comparator.comparingInt(place -> Math.abs(place - expected)))
                    .orElseThrow(() -> misfit(
                            ": " + file + " lacks the lines that it changes, in the hunk at line " + hunk.line()));
            result.addAll(lines.subList(done, start));
            result.addAll((backwards ? hunk.before() : hunk.after()).lines());
            done = start + length;
            drift = start - old.start();
        }
        result.addAll(lines.subList(done, lines.size()));
        return result;
    }

    private BadPatchException misfit(String how) {
        return new BadPatchException(this, "it does not apply to this checkout" + how);
    }
}
