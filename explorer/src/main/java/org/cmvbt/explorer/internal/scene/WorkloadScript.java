package org.cmvbt.explorer.internal.scene;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;
import org.cmvbt.model.internal.workload.WorkloadFile;

/** Turns a workload file into the script that makes its writes. */
public final class WorkloadScript {
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[^\\h\\v\"#,;|]+");

    private WorkloadScript() {}

    /** Throws {@link SceneException} if the file is no workload, or too large a one. */
    public static String of(byte[] file) {
        try {
            return script(WorkloadFile.read(new ByteArrayInputStream(file), WorkloadScript::admit)
                    .workload());
        } catch (IOException e) {
            throw new SceneException(String.valueOf(e.getMessage()));
        }
    }

    private static void admit(long operations, long characters) {
        if (operations > Scene.MOST_LINES) {
            throw new SceneException("it has more than the " + Scene.MOST_LINES + " operations that a scene may have");
        }
    }

    private static <K, V> String script(Workload<K, V> workload) {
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
