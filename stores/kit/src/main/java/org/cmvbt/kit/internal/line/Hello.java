package org.cmvbt.kit.internal.line;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a store says of itself in its answer to {@code hello}. It may leave anything out.
 *
 * @param isolation the level of its transactions, or null if it has none
 * @param levels the names that a {@code hello} may ask it for
 * @param steps those of {@code maintain}, {@code reopen} and {@code scanBackwards} that it has
 */
record Hello(
        @Nullable String version,
        boolean durable,
        boolean fresh,
        boolean interleaves,
        boolean emptyKey,
        int maxKeyLength,
        int maxValueLength,
        @Nullable Isolation isolation,
        List<String> levels,
        List<String> steps) {
    static final List<String> STEPS = List.of("maintain", "reopen", "scanBackwards");

    static Hello read(JsonNode json) {
        JsonNode level = field(json, "isolation", JsonNode::isTextual, "a string");
        Isolation isolation = Stream.of(Isolation.values())
                .filter(it -> Words.nameOf(it).equals(level.asText()))
                .findAny()
                .orElse(null);
        field(json, "isolation", it -> isolation != null, "read-committed, snapshot or serializable");
        List<String> levels = names(json, "levels");
        List<String> steps = names(json, "steps");
        field(json, "steps", it -> STEPS.containsAll(steps), "a list of some of " + String.join(", ", STEPS));
        return new Hello(
                json.hasNonNull("version") ? json.get("version").asText() : null,
                flag(json, "durable", false),
                flag(json, "fresh", true),
                flag(json, "interleaves", true),
                flag(json, "emptyKey", true),
                length(json, "maxKeyLength"),
                length(json, "maxValueLength"),
                isolation,
                levels.isEmpty() && isolation != null ? List.of(level.asText()) : levels,
                steps);
    }

    ObjectNode write() {
        return Json.MAPPER
                .<ObjectNode>valueToTree(this)
                .put("isolation", isolation == null ? null : Words.nameOf(isolation));
    }

    private static boolean flag(JsonNode json, String name, boolean usual) {
        return field(json, name, JsonNode::isBoolean, "true or false").asBoolean(usual);
    }

    private static int length(JsonNode json, String name) {
        JsonNode length = field(
                json,
                name,
                it -> it.isIntegralNumber() && it.asDouble() >= Bytes.SHORTEST_VALUE,
                "a whole number from " + Bytes.SHORTEST_VALUE);
        return (int) length.asDouble(Integer.MAX_VALUE);
    }

    private static List<String> names(JsonNode json, String name) {
        return field(json, name, JsonNode::isArray, "a list")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    private static JsonNode field(JsonNode json, String name, Predicate<JsonNode> isRight, String right) {
        if (!json.hasNonNull(name)) {
            return MissingNode.getInstance();
        } else if (!isRight.test(json.get(name))) {
            throw new UnusableMapException(
                    "in its answer to hello, " + name + " must be " + right + ", but is "
                            + Words.scalar(json.get(name)),
                    null);
        }
        return json.get(name);
    }
}
