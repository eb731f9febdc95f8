package org.cmvbt.explorer.internal.lesson;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cmvbt.explorer.internal.replay.Frame;

/** The lessons in this jar, and their frames. */
public final class Lessons {
    private static final List<String> FILES = List.of(
            "1-versions", "2-reorganizations", "3-old-scans", "4-latch", "5-watermark", "6-reclamation", "7-faults");

    private Lessons() {}

    public static List<Lesson> all() {
        ObjectMapper yaml = new YAMLMapper();
        return FILES.stream()
                .map(file -> read(yaml, file + ".yaml", Lesson.class))
                .toList();
    }

    /** One frame for each page. The shipped tree has no faults, so an act with one is shown from its recording. */
    public static List<Frame> frames(Lesson.Act act) {
        return act.fault() == null
                ? act.play()
                : List.of(read(new ObjectMapper(), "recorded/" + act.fault() + ".json", Frame[].class));
    }

    /** Plays a fault's act and returns its recording. The caller has put the patched tree on the class path. */
    public static String record(String fault) throws IOException {
        Lesson.Act act = all().stream()
                .flatMap(lesson -> lesson.acts().stream())
                .filter(candidate -> fault.equals(candidate.fault()))
                .findFirst()
                .orElseThrow();
        ObjectMapper json = new ObjectMapper();
        List<String> lines = new ArrayList<>();
        for (Frame frame : act.play()) {
            lines.add(json.writeValueAsString(frame));
        }
        return "[\n" + String.join(",\n", lines) + "\n]\n";
    }

    private static <T> T read(ObjectMapper mapper, String resource, Class<T> type) {
        try (InputStream in = Objects.requireNonNull(Lessons.class.getResourceAsStream(resource), resource)) {
            return mapper.readValue(in, type);
        } catch (IOException e) {
            throw new UncheckedIOException(resource, e);
        }
    }
}
