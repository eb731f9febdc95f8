package org.cmvbt.faults.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a unified diff, and skips any prose around its files. It is strict about each hunk's length, since a part of a
 * change must never be checked in the name of the whole.
 */
final class DiffReader {
    /** The name of a file before it is added, and after it is deleted. */
    static final String NO_FILE = "/dev/null";

    private static final Pattern GIT_NAMES = Pattern.compile("diff --git (.+) (.+)");
    private static final Pattern GIT_DETAIL =
            Pattern.compile("(old|new|deleted|(dis)?similarity|index|rename|copy) .*");
    private static final Pattern RANGES =
            Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+(\\d{1,9})(?:,(\\d{1,9}))? @@");

    /** Two dashes begin the next file, or the signature of a mail. */
    private static final Pattern LINE_OF_A_HUNK = Pattern.compile("\\+|-(?!-)| +\\S");

    /** What happens to one file. */
    record Change(String from, String to, List<Hunk> hunks) {}

    /** @param line where it begins in the patch */
    record Hunk(int line, Side before, Side after) {}

    /** @param start how many lines of the file come before these */
    record Side(int start, List<String> lines) {}

    private final Patch patch;
    private final List<String> lines;
    private int at;

    DiffReader(Patch patch) {
        this.patch = patch;
        this.lines = patch.text().lines().toList();
    }

    List<Change> changes() throws BadPatchException {
        List<Change> changes = new ArrayList<>();
        while (at < lines.size()) {
            if (GIT_NAMES.matcher(peek(0)).matches() || isAtNames()) {
                changes.add(change());
            } else if (RANGES.matcher(peek(0)).lookingAt()) {
                throw refusal(at + 1, "the hunk follows neither a file's name nor another hunk");
            } else {
                at++;
            }
        }
        return changes;
    }

    private Change change() throws BadPatchException {
        int line = at + 1;
        String from = NO_FILE;
        String to = NO_FILE;
        Matcher git = GIT_NAMES.matcher(peek(0));
        if (git.matches()) {
            from = path(git.group(1));
            to = path(git.group(2));
            for (at++; GIT_DETAIL.matcher(peek(0)).matches(); at++) {
                from = peek(0).startsWith("new file") ? NO_FILE : from;
                to = peek(0).startsWith("deleted file") ? NO_FILE : to;
                if (peek(0).startsWith("copy to " + Checkout.SOURCES)) {
                    throw refusal(at + 1, "it copies a file; make it with 'git diff --no-renames'");
                }
            }
        }
        // A renaming, a new mode and an empty file need no hunk.
        boolean needsHunk = from.equals(to) && Checkout.isSource(to) && !peek(-1).startsWith("new mode");
        List<Hunk> hunks = new ArrayList<>();
        if (isAtNames()) {
            needsHunk = true;
            from = path(peek(0).substring("--- ".length()));
            to = path(peek(1).substring("+++ ".length()));
            for (at += 2; peek(0).startsWith("@"); ) {
                hunks.add(hunk());
            }
        }
        if (needsHunk && hunks.isEmpty()) {
            throw refusal(line, "the change is cut off before its first hunk");
        }
        return new Change(from, to, hunks);
    }

    private boolean isAtNames() {
        return peek(0).startsWith("--- ") && peek(1).startsWith("+++ ");
    }

    /** Drops a prefix such as {@code a/} from a path in the tree, and a time stamp from any. */
    private String path(String name) throws BadPatchException {
        if (name.startsWith("\"") && name.contains(Checkout.SOURCES)) {
            throw refusal(at + 1, "a file's name is escaped; make it with 'git -c core.quotePath=false diff'");
        }
        return name.replaceFirst("^[^/]+/(?=" + Checkout.SOURCES + ")", "").replaceFirst("\t.*", "");
    }

    private Hunk hunk() throws BadPatchException {
        int line = at + 1;
        Matcher ranges = RANGES.matcher(lines.get(at++));
        if (!ranges.lookingAt()) {
            throw refusal(line, "a hunk must begin like '@@ -35,7 +35,6 @@'");
        }
        int oldLength = ranges.group(2) == null ? 1 : Integer.parseInt(ranges.group(2));
        int newLength = ranges.group(4) == null ? 1 : Integer.parseInt(ranges.group(4));
        List<String> before = new ArrayList<>();
        List<String> after = new ArrayList<>();
        // A backslash begins the note "No newline at end of file".
        while (before.size() < oldLength || after.size() < newLength || peek(0).startsWith("\\")) {
            // Editors strip the space that stands for an empty line.
            String next = peek(0).isEmpty() ? " " : peek(0);
            char sign = next.charAt(0);
            if (at++ == lines.size() || " -+\\".indexOf(sign) < 0) {
                throw refusal(line, "the hunk is cut off, or has fewer lines than it says");
            }
            if (sign == ' ' || sign == '-') {
                before.add(next.substring(1));
            }
            if (sign == ' ' || sign == '+') {
                after.add(next.substring(1));
            }
        }
        if (before.size() > oldLength
                || after.size() > newLength
                || LINE_OF_A_HUNK.matcher(peek(0)).lookingAt()) {
            throw refusal(line, "the hunk has more lines than it says");
        }
        return new Hunk(line, side(ranges.group(1), before), side(ranges.group(3), after));
    }

    /** A range has the number of its first line, or if it is empty, of the line before it. */
    private static Side side(String number, List<String> lines) {
        return new Side(Integer.parseInt(number) - (lines.isEmpty() ? 0 : 1), lines);
    }

    private String peek(int ahead) {
        return at + ahead < lines.size() ? lines.get(at + ahead) : "";
    }

    private BadPatchException refusal(int line, String problem) {
        return new BadPatchException(patch, "line " + line + ": " + problem);
    }
}
