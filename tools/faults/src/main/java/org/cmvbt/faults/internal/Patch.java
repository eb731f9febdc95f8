package org.cmvbt.faults.internal;

import com.github.difflib.patch.PatchFailedException;
import com.github.difflib.unifieddiff.UnifiedDiffFile;
import com.github.difflib.unifieddiff.UnifiedDiffParserException;
import com.github.difflib.unifieddiff.UnifiedDiffReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A unified diff against the checkout, perhaps after some lines of prose.
 *
 * @param isKnown whether it is a fault of the catalogue, and so ought to be caught
 */
public record Patch(String name, boolean isKnown, String text) {
    public Patch {
        // The colours of "git diff --color".
        text = text.replaceAll("\\e\\[[0-9;]*m", "");
    }

    /** In the catalogue, the first line says what the patch changes. */
    public String summary() {
        return text.lines().findFirst().orElse("");
    }

    /** Returns the sources, which are lines by the path of their file, with this change made or else taken back. */
    Map<String, List<String>> applyTo(Map<String, List<String>> sources, boolean backwards) throws BadPatchException {
        Map<String, List<String>> changed = new TreeMap<>(sources);
        for (UnifiedDiffFile file : filesOfTheTree()) {
            String from = backwards ? file.getToFile() : file.getFromFile();
            String to = backwards ? file.getFromFile() : file.getToFile();
            List<String> lines = isSource(from) ? changed.remove(from) : List.of();
            if (lines == null || changed.containsKey(to)) {
                throw new BadPatchException(
                        this,
                        "it does not apply to this checkout, which "
                                + (lines == null ? "has no " + from : "already has " + to));
            }
            com.github.difflib.patch.Patch<String> hunks = new com.github.difflib.patch.Patch<>();
            file.getPatch()
                    .getDeltas()
                    .forEach(hunk ->
                            hunks.addDelta(backwards ? hunk.withChunks(hunk.getTarget(), hunk.getSource()) : hunk));
            try {
                // A hunk may have moved, but all its lines must match.
                List<String> result = hunks.applyFuzzy(lines, 0);
                if (isSource(to)) {
                    changed.put(to, result);
                }
            } catch (PatchFailedException | IndexOutOfBoundsException e) {
                throw new BadPatchException(
                        this, "it does not apply to this checkout: " + from + " lacks the lines that it changes");
            }
        }
        return changed;
    }

    private List<UnifiedDiffFile> filesOfTheTree() throws BadPatchException {
        List<UnifiedDiffFile> files;
        try {
            files = UnifiedDiffReader.parseUnifiedDiff(
                            new ByteArrayInputStream(text.getBytes(Charset.defaultCharset())))
                    .getFiles();
        } catch (IOException | UnifiedDiffParserException e) {
            throw new BadPatchException(this, "it is not a diff as 'git diff' makes them: " + e.getMessage());
        }
        List<UnifiedDiffFile> ofTheTree = files.stream()
                .filter(file -> isSource(file.getFromFile()) || isSource(file.getToFile()))
                .toList();
        if (ofTheTree.isEmpty()) {
            throw new BadPatchException(
                    this,
                    files.isEmpty()
                            ? "it is not a diff as 'git diff' makes them"
                            : "it changes nothing under " + Checkout.SOURCES + ", where the tree is");
        }
        return ofTheTree;
    }

    private static boolean isSource(@Nullable String path) {
        return path != null && path.startsWith(Checkout.SOURCES) && path.endsWith(".java");
    }
}
