package org.cmvbt.tla.internal.check;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.tlc.Value;

/** Short forms of the specs' values, for stories. */
final class Sketch {
    private static final Value TRUE = Value.of(true);
    private static final Value ABSENT = Value.of(0);

    private Sketch() {}

    static String of(Value value) {
        return value.asString()
                .replaceAll("\\b9999\\b", "inf")
                .replace(" |-> ", " ")
                .replace("<<", "(")
                .replace(">>", ")")
                .replace('[', '(')
                .replace(']', ')');
    }

    static String ofOperation(Value op) {
        return Stream.of("version", "key", "from", "to", "expected", "value")
                .filter(field -> op.has(field)
                        && !(field.equals("value") && op.get(field).equals(ABSENT)))
                .map(field -> of(op.get(field)))
                .collect(joining(", ", op.get("name").asString() + "(", ")"));
    }

    /** Such as {@code leaf 61: 10 20 -20 | 15, latched}, where -20 is a tombstone and 15 is not committed yet. */
    static String ofNode(Value name, Value node) {
        Value status = node.get("status");
        boolean leaf = node.get("level").asLong() == 0;
        StringBuilder text = new StringBuilder((leaf ? "leaf " : "inner ") + name + ":");
        List<Value> entries = node.get("entries").elements();
        long count = status.get("count").asLong();
        for (int slot = 0; slot < Math.max(count, entries.size()); slot++) {
            text.append(slot == count ? " | " : " ");
            if (slot >= entries.size()) {
                text.append('?');
            } else if (leaf) {
                Value entry = entries.get(slot);
                text.append(entry.get("value").equals(ABSENT) ? "-" : "").append(entry.get("key"));
            } else {
                Value entry = entries.get(slot);
                text.append(of(entry.get("low")) + ".." + of(entry.get("high")) + "->" + entry.get("child"));
            }
        }
        if (status.get("latched").equals(TRUE)) {
            text.append(status.get("retired").equals(TRUE) ? ", retired" : ", latched");
        }
        if (status.get("overtaken").equals(TRUE)) {
            text.append(", overtaken");
        }
        return text + (status.get("sealed").equals(TRUE) ? ", sealed" : "");
    }

    /** The nodes of a prepared tree. */
    static List<String> ofStart(Value state) {
        List<String> lines = new ArrayList<>();
        state.get("nodes").entries().forEach((name, node) -> lines.add("      " + ofNode(name, node)));
        Value root = state.get("rootStar").entries().values().iterator().next();
        lines.add("      The root is " + root.get("node") + ", and the clock " + state.get("clock") + ".");
        return lines;
    }
}
