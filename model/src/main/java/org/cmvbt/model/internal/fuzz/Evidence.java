package org.cmvbt.model.internal.fuzz;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Keeps what of a failure does not fit a screen, in a new folder that is made when the first file is. */
public final class Evidence {
    private static final int SCREEN_LINES = 42;
    private static final int CLIPPED_LINES = 36;
    private static final int LINE_LENGTH = 240;

    /** What a file holds. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path parent;
    private final String origin;
    private final List<Path> files = new ArrayList<>();
    private @Nullable Path folder;

    /** Makes the folder within {@code parent}, or if that is null within the system's temporary one. */
    public Evidence(@Nullable Path parent) {
        this(parent, "");
    }

    /** As the other, for reports and files that say what was run: {@code store} is its name and version. */
    public Evidence(@Nullable Path parent, long seed, String store) {
        this(parent, "Seed " + seed + ", on " + Words.printable(store) + ", with " + platform() + ".");
    }

    private Evidence(@Nullable Path parent, String origin) {
        this.origin = origin;
        this.parent = parent == null ? Path.of(System.getProperty("java.io.tmpdir")) : parent;
    }

    /** Returns the JDK and the system that are running. */
    public static String platform() {
        return "Java %s (%s) on %s %s"
                .formatted(
                        Runtime.version(),
                        System.getProperty("java.vendor"),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"));
    }

    /** Returns a sentence with the seed, the store and the JDK, or none. */
    public String origin() {
        return origin;
    }

    public String originLine() {
        return origin.isEmpty() ? "" : origin + "\n";
    }

    /** Writes a file, and returns a line that says where it is. If that fails the line says why, and the finding stands. */
    public String keep(String title, String name, Content content) {
        try {
            if (folder == null) {
                // createDirectories refuses a link to a folder in early releases of Java 17.
                folder = Files.createTempDirectory(
                        Files.isDirectory(parent) ? parent : Files.createDirectories(parent), "cmvbt-failure-");
            }
            Path file = folder.resolve(name);
            try (Writer out = Files.newBufferedWriter(file)) {
                content.writeTo(out);
            }
            files.add(file);
            return title + ": " + file + "\n";
        } catch (IOException e) {
            return title + " could not be saved in " + parent + ": " + e + "\n";
        }
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    static boolean fitsAScreen(String text) {
        return text.lines().count() <= SCREEN_LINES && text.lines().allMatch(line -> line.length() <= LINE_LENGTH);
    }

    /** Returns as much of a text as leaves room on a screen for a few more lines. */
    public static String clipped(String text) {
        return text.lines()
                        .limit(CLIPPED_LINES)
                        .map(line -> line.length() <= LINE_LENGTH ? line : line.substring(0, LINE_LENGTH) + "...")
                        .collect(joining("\n", "", "\n"))
                + (text.lines().count() > CLIPPED_LINES ? "...\n" : "");
    }
}
