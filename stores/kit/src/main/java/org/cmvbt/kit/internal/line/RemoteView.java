package org.cmvbt.kit.internal.line;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** A snapshot or a transaction in another process. It belongs to one start of the program, and does not outlive a kill. */
@SuppressWarnings("try") // As in AnyStore.
final class RemoteView implements StoreTransaction, Abilities.Declared {
    /** The way to that start. */
    interface Line {
        JsonNode ask(ObjectNode request) throws Exception;
    }

    private final Line line;
    private final JsonNode number;
    private final Hello hello;

    /** Takes the answer that opened it. */
    RemoteView(Line line, JsonNode opened, Hello hello) {
        this.line = line;
        this.number = opened.path("view");
        this.hello = hello;
        if (!opened.hasNonNull("view")) {
            throw malformed(opened, "needs a view");
        }
    }

    static @Nullable String hex(byte @Nullable [] bytes) {
        return bytes == null ? null : HexFormat.of().formatHex(bytes);
    }

    private static byte[] bytes(JsonNode text, JsonNode answer) {
        if (text.isTextual()
                && text.asText().length() % 2 == 0
                && text.asText().chars().allMatch(HexFormat::isHexDigit)) {
            return HexFormat.of().parseHex(text.asText());
        }
        throw malformed(answer, "needs a string of hexadecimal bytes in place of " + Words.scalar(text));
    }

    private static UnusableMapException malformed(JsonNode answer, String fault) {
        return new UnusableMapException("its answer " + Words.scalar(answer) + " " + fault, null);
    }

    private ObjectNode request(String op) {
        return RemoteStore.request(op).set("view", number);
    }

    @Override
    public byte @Nullable [] get(byte[] key) throws Exception {
        JsonNode answer = line.ask(request("get").put("key", hex(key)));
        return answer.hasNonNull("value") ? bytes(answer.get("value"), answer) : null;
    }

    @Override
    public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) throws Exception {
        return scan("scan", from, to);
    }

    @Override
    public Iterator<Map.Entry<byte[], byte[]>> scanBackwards(byte @Nullable [] from, byte @Nullable [] to)
            throws Exception {
        return scan("scanBackwards", from, to);
    }

    private Iterator<Map.Entry<byte[], byte[]>> scan(String op, byte @Nullable [] from, byte @Nullable [] to)
            throws Exception {
        JsonNode answer = line.ask(request(op).put("from", hex(from)).put("to", hex(to)));
        JsonNode rows = answer.path("rows");
        // Some languages write an empty list as null.
        if (!(rows.isArray() || rows.isNull())
                || !rows.valueStream().allMatch(row -> row.isArray() && row.size() == 2)) {
            throw malformed(answer, "to a scan needs rows, each a list of a key and a value");
        }
        return rows.valueStream()
                .map(row -> Map.entry(bytes(row.get(0), answer), bytes(row.get(1), answer)))
                .toList()
                .iterator();
    }

    @Override
    public boolean offers(String method) {
        return hello.steps().contains(method);
    }

    @Override
    public void put(byte[] key, byte[] value) throws Exception {
        line.ask(request("put").put("key", hex(key)).put("value", hex(value)));
    }

    @Override
    public void delete(byte[] key) throws Exception {
        line.ask(request("delete").put("key", hex(key)));
    }

    @Override
    public void commit() throws Exception {
        line.ask(request("commit"));
    }

    @Override
    public void close() throws Exception {
        try {
            line.ask(request("release"));
        } catch (Killable.KilledException e) {
            // The kill has closed it, and must not hide that a commit before it was answered.
        }
    }
}
