package org.cmvbt.explorer.internal.scene;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cmvbt.formats.internal.workload.WorkloadFile;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;

/**
 * The script that makes the writes of a workload file.
 *
 * @param warnings what was skipped in the file
 */
public record WorkloadScript(String script, List<String> warnings) {
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[^\\h\\v\"#,;|]+");

    /** Throws {@link SceneException} if the file is no workload, or too large a one. */
    public static WorkloadScript of(byte[] file) {
        try {
            WorkloadFile read = WorkloadFile.read(new ByteArrayInputStream(file), null, WorkloadScript::admit);
            return new WorkloadScript(lines(read.workload()), read.warnings());
        } catch (IOException e) {
            throw new SceneException(String.valueOf(e.getMessage()));
        }
    }

    private static void admit(long operations, long characters) {
        if (operations > Scene.MOST_LINES) {
            throw new SceneException("it has more than the " + Scene.MOST_LINES + " operations that a scene may have");
        }
    }

    private static <K, V> String lines(Workload<K, V> workload) {
        return workload.requests().stream()
                .map(request -> line(request, workload.keyType().written().apply(request.key())))
                .collect(joining("\n"));
    }

    private static String line(Request<?, ?> request, Object key) {
        Object value = request.value();
        return request.kind().name().toLowerCase(Locale.ROOT) + " " + word(key)
                + (value == null ? "" : " " + word(value));
    }

    private static String word(Object scalar) {
        String text = scalar.toString();
        if (text.lines().count() > 1 || text.endsWith("\n")) {
            throw new SceneException("a key or value in it runs over several lines, which a scene cannot hold");
        }
        return NEEDS_NO_QUOTES.matcher(text).matches() ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
