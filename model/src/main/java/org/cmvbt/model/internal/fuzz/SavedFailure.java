package org.cmvbt.model.internal.fuzz;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * A failure as its file has it, which is all that it takes to try it again or to know it when it comes again.
 *
 * @param input the steps, or the shape of a run of many threads
 */
public record SavedFailure(Mode mode, Symptom symptom, JsonNode input) {
    private static final String FILE = "failure.json";
    private static final int FORMAT = 1;

    /** How the input is run. */
    public enum Mode {
        ONE_THREAD,
        INTERLEAVED,
        MANY_THREADS;

        @Override
        public String toString() {
            return Words.nameOf(this);
        }
    }

    /** The file. Its first fields are for people, and nothing in it is ever run as a command. */
    private record Stored(
            int format, String origin, String again, List<String> story, Mode mode, Symptom symptom, JsonNode input) {}

    /** Keeps the file, and returns the line that says where. */
    public String keep(String story, String again, Evidence evidence) {
        Stored stored = new Stored(
                FORMAT,
                evidence.origin(),
                again,
                Evidence.clipped(story).lines().toList(),
                mode,
                symptom,
                input);
        return evidence.keep(
                "For --replay and --known",
                FILE,
                out -> out.write(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(stored) + "\n"));
    }

    /**
     * Reads a file, or every JSON file in and below a folder.
     *
     * @throws IllegalArgumentException with the file's name, if it cannot be read or is of another kind
     */
    public static Map<Path, SavedFailure> read(Path path) {
        Map<Path, SavedFailure> failures = new TreeMap<>();
        Path file = path;
        try (Stream<Path> below = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            for (Path next : Files.isDirectory(path)
                    ? below.filter(it -> it.toString().endsWith(".json")).toList()
                    : List.of(path)) {
                file = next;
                failures.put(file, readFile(file));
            }
        } catch (JsonProcessingException e) {
            String place =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new IllegalArgumentException(file + place + ": this is no " + FILE + " of cmvbt fuzz", e);
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException(
                    file + ": " + (e instanceof NoSuchFileException ? "no such file or directory" : e), e);
        }
        return failures;
    }

    private static SavedFailure readFile(Path file) throws IOException {
        Stored stored = Json.MAPPER
                .readerFor(Stored.class)
                .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .with(
                        DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readValue(Files.readAllBytes(file));
        if (stored == null || stored.format() != FORMAT) {
            throw new IllegalArgumentException(file + ": this release reads only format " + FORMAT + " of " + FILE);
        }
        return new SavedFailure(stored.mode(), stored.symptom(), stored.input());
    }

    /** Returns whether the other is taken for the same bug. */
    public boolean resembles(@Nullable SavedFailure other) {
        return other != null && symptom.equals(other.symptom);
    }
}
