package org.cmvbt.kit.internal.sequential;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep.Advance;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreStep.Close;
import org.cmvbt.kit.internal.sequential.StoreStep.Commit;
import org.cmvbt.kit.internal.sequential.StoreStep.Get;
import org.cmvbt.kit.internal.sequential.StoreStep.Iterate;
import org.cmvbt.kit.internal.sequential.StoreStep.Kill;
import org.cmvbt.kit.internal.sequential.StoreStep.Open;
import org.cmvbt.kit.internal.sequential.StoreStep.Scan;
import org.cmvbt.kit.internal.sequential.StoreStep.Write;
import org.cmvbt.model.internal.fuzz.Failure;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.PlayedStep;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.Symptom;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** A failure's steps as its file has them, and its symptom. */
public final class StepFile {
    /** The shrinker leaves nothing this long unless the length matters. */
    private static final int LONG = 2 * Bytes.SHORTEST_VALUE + 1;

    private StepFile() {}

    public static SavedFailure save(SavedFailure.Mode mode, Failure<StoreStep> failure) {
        ArrayNode steps = Json.MAPPER.createArrayNode();
        failure.steps().forEach(step -> write(step, steps.addObject()));
        return new SavedFailure(mode, symptom(failure), steps);
    }

    private static void write(StoreStep step, ObjectNode json) {
        json.put(
                "op",
                step instanceof Chore chore
                        ? Words.nameOf(chore)
                        : step.getClass().getSimpleName().toLowerCase(Locale.ROOT));
        if (step.id() > 0) {
            json.put("id", step.id());
        }
        if (step instanceof Write write) {
            json.put("key", write.key().hex()).put("value", hex(write.value()));
        } else if (step instanceof Get get) {
            json.put("key", get.key().hex());
        } else if (step instanceof Scan scan) {
            write(scan.range(), json.put("rows", scan.limit()));
        } else if (step instanceof Iterate iterate) {
            write(iterate.range(), json.put("view", iterate.view()));
        } else if (step instanceof Advance advance) {
            json.put("rows", advance.rows());
        } else if (step instanceof Kill kill) {
            write(kill.during(), json.put("percent", kill.percent()).putObject("during"));
        }
    }

    private static void write(ScanRange range, ObjectNode json) {
        json.put("from", hex(range.from())).put("to", hex(range.to())).put("backwards", range.backwards());
    }

    private static @Nullable String hex(@Nullable Bytes bytes) {
        return bytes == null ? null : bytes.hex();
    }

    /**
     * Returns the steps of a file.
     *
     * @throws IllegalArgumentException with the number of a step that is malformed
     */
    public static List<StoreStep> read(JsonNode input) {
        List<StoreStep> steps = new ArrayList<>();
        Set<Integer> opened = new HashSet<>();
        for (JsonNode json : input) {
            try {
                StoreStep step = step(json);
                if ((step.call() instanceof Open || step.call() instanceof Iterate)
                        && !(step.call().id() > 0 && opened.add(step.call().id()))) {
                    throw new IllegalArgumentException("it needs an id of its own");
                }
                steps.add(step);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("step " + (steps.size() + 1) + ": " + e.getMessage(), e);
            }
        }
        if (steps.isEmpty()) {
            throw new IllegalArgumentException("it has no steps");
        }
        return steps;
    }

    private static StoreStep step(JsonNode json) {
        int id = json.has("id") ? number(json, "id", 1, Integer.MAX_VALUE) : StoreStep.DIRECT;
        String op = json.path("op").asText();
        return switch (op) {
            case "write" -> new Write(id, key(json), bytes(json, "value"));
            case "open" -> new Open(id, false);
            case "get" -> new Get(id, key(json));
            case "scan" -> new Scan(id, range(json), number(json, "rows", 1, Scan.ALL_ROWS));
            case "iterate" -> new Iterate(id, number(json, "view", 1, Integer.MAX_VALUE), range(json));
            case "advance" -> new Advance(id, number(json, "rows", 1, Scan.ALL_ROWS));
            case "commit" -> new Commit(id);
            case "close" -> id == StoreStep.DIRECT ? Chore.CLOSE : new Close(id);
            case "kill" ->
                new Kill(step(json.path("during")).call(), number(json, "percent", Kill.AFTERWARDS, Integer.MAX_VALUE));
            default ->
                Stream.of(Chore.values())
                        .filter(chore -> Words.nameOf(chore).equals(op))
                        .findAny()
                        .orElseThrow(() -> new IllegalArgumentException("there is no op " + Words.scalar(op)));
        };
    }

    private static int number(JsonNode json, String field, int least, int most) {
        JsonNode number = json.path(field);
        if (!number.isInt() || number.intValue() < least || number.intValue() > most) {
            throw new IllegalArgumentException(field + " must be a number from " + least + " to " + most);
        }
        return number.intValue();
    }

    private static Bytes key(JsonNode json) {
        return Optional.ofNullable(bytes(json, "key")).orElseThrow(() -> new IllegalArgumentException("it has no key"));
    }

    private static @Nullable Bytes bytes(JsonNode json, String field) {
        return json.hasNonNull(field)
                ? Bytes.of(HexFormat.of().parseHex(json.get(field).asText()))
                : null;
    }

    private static ScanRange range(JsonNode json) {
        return ScanRange.between(
                bytes(json, "from"), bytes(json, "to"), json.path("backwards").asBoolean());
    }

    private static Symptom symptom(Failure<StoreStep> failure) {
        Set<String> needs = new HashSet<>();

        for (PlayedStep<StoreStep> played : failure.calls()) {
            StoreStep call = played.step().call();
            if (call instanceof Write write) {

                Bytes value = write.value();
                needs.add(lengthOf("key", write.key()));
                needs.add(value == null ? "delete" : lengthOf("value", value));
            } else if (call instanceof Chore chore && chore != Chore.SETTLE && chore != Chore.NOTHING) {
                needs.add(Words.nameOf(chore));
            } else if (call instanceof Iterate
                    || (call instanceof Scan scan && scan.range().backwards())) {
                needs.add(call instanceof Iterate ? "iterator" : "backwards");
            }
            Outcome outcome = played.outcome() instanceof Outcome.Waited waited
                    ? waited.later().getNow(waited)
                    : played.outcome();
            if (outcome instanceof Outcome.Conflict) {
                needs.add("conflict");
            }
        }
        needs.removeAll(Set.of("key", "value"));
        return new Symptom(kind(failure), needs);
    }

    private static String lengthOf(String noun, Bytes bytes) {
        return (bytes.length() == 0 ? "empty " : bytes.length() >= LONG ? "long " : "") + noun;
    }

    /** A commit that should have failed gets the name that a judge would give it. */
    private static String kind(Failure<StoreStep> failure) {
        PlayedStep<StoreStep> last = failure.last();
        if (last.outcome() instanceof Outcome.Threw threw) {
            return Symptom.kindOf(threw.thrown().toString());
        } else if (last.outcome() instanceof Outcome.Broke broke) {
            return broke.rule();
        } else if (last.outcome() instanceof Outcome.Returned && last.expected().usual() instanceof Outcome.Conflict) {
            int id = last.step().call().id();
            Map<Boolean, Set<Bytes>> keys = failure.steps().stream()
                    .flatMap(step -> step.call() instanceof Write write ? Stream.of(write) : Stream.empty())
                    .collect(Collectors.partitioningBy(
                            write -> write.id() == id, Collectors.mapping(Write::key, Collectors.toSet())));
            return Collections.disjoint(keys.getOrDefault(true, Set.of()), keys.getOrDefault(false, Set.of()))
                    ? "write-skew"
                    : "lost-update";
        }
        return failure.finding().id();
    }
}
