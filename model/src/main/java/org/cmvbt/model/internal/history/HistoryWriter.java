package org.cmvbt.model.internal.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Writes a history as JSON Lines, in the order of its operations. */
public final class HistoryWriter<K, V> {
    // Escaped to ASCII, so that no encoding can change a key, not even one with half a surrogate pair.
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .rootValueSeparator("")
            .build();

    private final History<K, V> history;
    private final JsonGenerator json;

    private HistoryWriter(History<K, V> history, JsonGenerator json) {
        this.history = history;
        this.json = json;
    }

    /**
     * Writes one operation a line, and leaves {@code out} open. Numbers and booleans are written as such, and any other
     * key or value as a string.
     *
     * @throws IllegalArgumentException if a scan has only a digest of its rows
     */
    public static <K, V> void write(History<K, V> history, Writer out) throws IOException {
        try (JsonGenerator json = generator(out)) {
            HistoryWriter<K, V> writer = new HistoryWriter<>(history, json);
            for (Operation<K, V> operation : history.operations()) {
                writer.line(operation);
            }
        }
    }

    /** Returns a generator that writes ASCII, puts nothing between two values, and leaves {@code out} open. */
    public static JsonGenerator generator(Writer out) throws IOException {
        return JSON.createGenerator(out);
    }

    private void line(Operation<K, V> operation) throws IOException {
        json.writeStartObject();
        if (operation instanceof Write<K, V> write) {
            writeFields(write);
        } else if (operation instanceof Get<K, V> get) {
            field("op", "get");
            field("key", written(get.key()));
            times(get);
            field("result", get.result());
        } else if (operation instanceof Scan<K, V> scan) {
            scanFields(scan);
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void writeFields(Write<K, V> write) throws IOException {
        field("op", Words.nameOf(write.kind()));
        field("key", written(write.key()));
        if (write.expected() != null) {
            field("expected", write.expected());
        }
        if (write.value() != null) {
            field("value", write.value());
        }
        times(write);
        field("applied", write.applied());
        if (write.applied()) {
            field("version", write.version());
        }
        field("previous", write.previous());
    }

    private void scanFields(Scan<K, V> scan) throws IOException {
        if (!(scan.rows() instanceof Rows.Listed<K, V> rows)) {
            throw new IllegalArgumentException("a history file needs each scan's rows, not their digest");
        }
        field("op", "scan");
        field("snapshot", Words.nameOf(scan.source()));
        field("version", scan.version());
        field("from", written(scan.from()));
        field("to", written(scan.to()));
        times(scan);
        json.writeArrayFieldStart("rows");
        for (Map.Entry<K, V> row : rows.entries()) {
            json.writeStartArray();
            scalar(json, written(row.getKey()));
            scalar(json, row.getValue());
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private void times(Operation<K, V> operation) throws IOException {
        json.writeNumberField("start", operation.start());
        json.writeNumberField("end", operation.end());
    }

    private @Nullable Object written(@Nullable K key) {
        return key == null ? null : history.writtenKey().apply(key);
    }

    private void field(String name, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        scalar(json, value);
    }

    public static void scalar(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
