package org.cmvbt.explorer.internal.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.difflib.patch.PatchFailedException;
import com.github.difflib.unifieddiff.UnifiedDiffFile;
import com.github.difflib.unifieddiff.UnifiedDiffReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ties the last lesson to really patched code. With -Dexplorer.record it writes the recordings anew. */
class RecordingsIT {
    private static final Path ROOT = Path.of("..");
    private static final Path PATCHES = ROOT.resolve("faults/src/main/resources/org/cmvbt/faults");
    private static final Path RECORDINGS = Path.of("src/main/resources/org/cmvbt/explorer/internal/lesson/recorded");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path scratch;

    static Stream<String> faults() {
        return Lessons.all().stream()
                .flatMap(lesson -> lesson.acts().stream())
                .map(Lesson.Act::fault)
                .filter(Objects::nonNull);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void theRecordingIsWhatThePatchedTreeDoes(String fault) throws Exception {
        String played = play(fault, compile(patchedSources(fault)));
        Path recording = RECORDINGS.resolve(fault + ".json");
        if (Boolean.getBoolean("explorer.record")) {
            Files.writeString(recording, played);
        }
        assertThat(played).as("the patch makes a difference").isNotEqualTo(Lessons.record(fault));
        assertThat(Files.readString(recording))
                .withFailMessage("%s is out of date; docs/explorer.md says how to record it again", recording)
                .isEqualToNormalizingNewlines(played);
    }

    private List<String> patchedSources(String fault) throws IOException, PatchFailedException {
        List<String> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("impl/src/main/java/org"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = scratch.resolve(ROOT.relativize(file));
                Files.createDirectories(copy.getParent());
                sources.add(Files.copy(file, copy).toString());
            }
        }
        String patch = Files.readString(PATCHES.resolve(fault + ".patch"));
        byte[] diff = patch.substring(patch.indexOf("diff --git")).getBytes(StandardCharsets.UTF_8);
        for (UnifiedDiffFile change : UnifiedDiffReader.parseUnifiedDiff(new ByteArrayInputStream(diff))
                .getFiles()) {
            Path file = scratch.resolve(change.getToFile());
            Files.write(file, change.getPatch().applyFuzzy(Files.readAllLines(file), 0));
        }
        return sources;
    }

    private Path compile(List<String> sources) throws IOException {
        Path classes = Files.createDirectory(scratch.resolve("classes"));
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", classes.toString()));
        arguments.addAll(sources);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .as("javac's exit status")
                .isZero();
        return classes;
    }

    /** Loads the explorer a second time, with the patched classes ahead of the right ones. */
    private static String play(String fault, Path patched) throws IOException, ReflectiveOperationException {
        List<URL> urls = new ArrayList<>(List.of(patched.toUri().toURL()));
        for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            return (String) loader.loadClass(Lessons.class.getName())
                    .getMethod("record", String.class)
                    .invoke(null, fault);
        }
    }
}
