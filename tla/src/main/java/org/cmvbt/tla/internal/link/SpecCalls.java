package org.cmvbt.tla.internal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.Tree;
import org.cmvbt.tla.internal.tlc.Value;
import org.jspecify.annotations.Nullable;

/** Makes the calls that the operations of Operations.tla stand for, and returns their results in the spec's terms. */
final class SpecCalls {
    private SpecCalls() {}

    static Value perform(Value op, Tree<Long, Long> map) {
        return switch (op.get("name").asString()) {
            case "put" -> written(map.put(key(op), op.get("value").asLong()));
            case "insert" -> written(map.insert(key(op), op.get("value").asLong()));
            case "update" -> written(map.update(key(op), op.get("value").asLong()));
            case "replace" ->
                written(map.replace(
                        key(op), op.get("expected").asLong(), op.get("value").asLong()));
            case "delete" -> written(map.delete(key(op)));
            case "get" -> Value.fields(Map.of("value", Translation.value(map.get(key(op)))));
            case "scan" -> scan(map.snapshot(), op);
            case "freshScan" -> scan(map.freshSnapshot(), op);
            case "scanAt" -> scanAt(map, op);
            case "snapshotGet" -> get(map.snapshot(), op);
            case "seal" -> {
                map.seal(key(op));
                yield Translation.ZERO;
            }
            default -> throw new IllegalArgumentException("there is no operation " + op);
        };
    }

    private static long key(Value op) {
        return op.get("key").asLong();
    }

    private static Value written(WriteResult<Long> result) {
        return Value.fields(
                Map.of("version", Value.of(result.version()), "previous", Translation.value(result.previous())));
    }

    private static Value scanAt(Tree<Long, Long> map, Value op) {
        Snapshot<Long, Long> snapshot;
        try {
            snapshot = map.snapshotAt(op.get("version").asLong());
        } catch (VersionReclaimedException e) {
            return Value.fields(Map.of("refused", Value.of("reclaimed")));
        } catch (IllegalArgumentException e) {
            return Value.fields(Map.of("refused", Value.of("unissued")));
        }
        return scan(snapshot, op);
    }

    private static Value get(Snapshot<Long, Long> snapshot, Value op) {
        try (snapshot) {
            return Value.fields(
                    Map.of("version", Value.of(snapshot.version()), "value", Translation.value(snapshot.get(key(op)))));
        }
    }

    private static Value scan(Snapshot<Long, Long> snapshot, Value op) {
        try (snapshot) {
            List<Value> rows = new ArrayList<>();
            snapshot.scan(bound(op.get("from")), bound(op.get("to")))
                    .forEachRemaining(
                            row -> rows.add(Value.sequence(Value.of(row.getKey()), Value.of(row.getValue()))));
            return Value.fields(Map.of("version", Value.of(snapshot.version()), "rows", Value.sequence(rows)));
        }
    }

    private static @Nullable Long bound(Value key) {
        return Math.abs(key.asLong()) == Translation.INFINITY ? null : key.asLong();
    }
}
