package org.cmvbt.jepsen.internal.format;

import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cmvbt.formats.internal.json.JsonScalars;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.jspecify.annotations.Nullable;

/** Turns the values of one file's events into what their calls did, or says what is wrong with them. */
final class Actions {
    private static final Set<String> REGISTER_CALLS = Set.of("read", "write", "cas");
    private static final Set<String> STEPS = Set.of("r", "w", "append", "delete", "scan");

    /** One copy of each scalar, since the reads of a list repeat them over and over. */
    private final Map<Object, Object> shared = new HashMap<>();

    private @Nullable Object firstKey;
    private long lineOfFirstKey;
    private @Nullable MalformedTextException keysHaveNoOrder;
    private boolean scans;

    /** Elle's files often have no {@code f}, and some of Jepsen's tests call a transaction a read or a write. */
    static boolean isTransaction(JepsenEvent event) {
        String function = JepsenEvent.word(event.get("f"));
        if (!(event.get("value") instanceof List<?> steps)) {
            return function.equals("txn");
        }
        return function.isEmpty()
                || function.equals("txn")
                || (!steps.isEmpty()
                        && steps.get(0) instanceof List<?> step
                        && step.size() > 1
                        && STEPS.contains(JepsenEvent.word(step.get(0))));
    }

    static boolean isOnRegister(JepsenEvent event) {
        return REGISTER_CALLS.contains(JepsenEvent.word(event.get("f")));
    }

    static MalformedTextException unknownFunction(JepsenEvent event) {
        return event.wrong("f", "read, write, cas or txn", event.get("f"));
    }

    /** Returns whether the value can only be a key with a value, as Jepsen writes them for independent registers. */
    static boolean isKeyed(JepsenEvent invocation) {
        if (!hasPair(invocation)) {
            return false;
        }
        Object rest = ((List<?>) Objects.requireNonNull(invocation.get("value"))).get(1);
        return switch (JepsenEvent.word(invocation.get("f"))) {
            case "read" -> rest == null;
            case "cas" -> rest instanceof List;
            default -> false;
        };
    }

    /** Returns whether the value may be a key with a value. */
    static boolean hasPair(JepsenEvent event) {
        return event.get("key") == null
                && event.get("value") instanceof List<?> pair
                && pair.size() == 2
                && pair.get(0) != null
                && !(pair.get(0) instanceof List);
    }

    /**
     * Returns a call on a register.
     *
     * @param completion null unless the call succeeded
     * @param keyed whether the file's values are {@code [key value]}
     */
    RegisterAccess access(JepsenEvent invocation, @Nullable JepsenEvent completion, boolean keyed)
            throws MalformedTextException {
        String function = JepsenEvent.word(invocation.get("f"));
        JepsenEvent event = function.equals("read") && completion != null ? completion : invocation;
        boolean unansweredRead = function.equals("read") && completion == null;
        Object key = invocation.get("key");
        Object value = unansweredRead ? null : event.get("value");
        if (keyed && !unansweredRead) {
            List<?> pair = pair(event, "value", "[key value], as elsewhere in the file", value);
            key = pair.get(0);
            value = pair.get(1);
            if (invocation.get("value") instanceof List<?> asked
                    && !asked.isEmpty()
                    && !Objects.equals(asked.get(0), key)) {
                throw event.wrong(
                        "the key", show(asked.get(0)) + " as in its invocation on line " + invocation.line(), key);
            }
        }
        key = datum(event, "key", key);
        return switch (function) {
            case "read" -> RegisterAccess.read(key, datum(event, "value", value));
            case "write" -> {
                if (!event.fields().containsKey("value")) {
                    throw event.malformed("a write must have a value");
                }
                yield RegisterAccess.write(key, datum(event, "value", value));
            }
            case "cas" -> {
                List<?> pair = pair(event, "the value of a cas", "[expected new]", value);
                yield RegisterAccess.cas(key, datum(event, "value", pair.get(0)), datum(event, "value", pair.get(1)));
            }
            default -> throw unknownFunction(invocation);
        };
    }

    /** Returns the steps of an event, with what its reads found if it is the completion of a call that succeeded. */
    RecordedTransaction transaction(JepsenEvent event, boolean answered) throws MalformedTextException {
        if (!(event.get("value") instanceof List<?> values)) {
            throw event.wrong("the value of a transaction", "a list of steps", event.get("value"));
        }
        List<Step> steps = new ArrayList<>();
        for (Object value : values) {
            steps.add(step(event, value, answered));
        }
        return new RecordedTransaction(List.copyOf(steps));
    }

    private Step step(JepsenEvent event, @Nullable Object value, boolean answered) throws MalformedTextException {
        List<?> step = value instanceof List<?> list ? list : List.of();
        int size = step.size();
        String name = size < 2 ? "" : JepsenEvent.word(step.get(0));
        Object last = size > 2 ? step.get(size - 1) : null;
        if ((name.equals("r") || name.equals("read")) && (size == 3 || (size == 2 && !answered))) {
            return new Read(key(event, step.get(1)), answered ? datum(event, "a value", last) : null);
        }
        if ((name.equals("w") || name.equals("write")) && size == 3) {
            Object key = key(event, step.get(1));
            return last == null
                    ? new RecordedTransaction.Delete(key)
                    : new RecordedTransaction.Write(key, present(event, "a value", last));
        }
        if (name.equals("append") && size == 3) {
            return new RecordedTransaction.Append(key(event, step.get(1)), present(event, "what is appended", last));
        }
        if ((name.equals("delete") || name.equals("d")) && size <= 3 && last == null) {
            return new RecordedTransaction.Delete(key(event, step.get(1)));
        }
        if (name.equals("scan") && size <= 4) {
            List<?> range =
                    size == 4 ? step.subList(1, 3) : pair(event, "the range of a scan", "[from to]", step.get(1));
            return scan(event, range, answered ? last : List.of());
        }
        throw event.wrong(
                "a step",
                "[r key found], [w key value], [append key value], [delete key] or [scan [from to] rows]",
                value);
    }

    private Step scan(JepsenEvent event, List<?> range, @Nullable Object found) throws MalformedTextException {
        scans = true;
        Object from = range.get(0) == null ? null : key(event, range.get(0));
        Object to = range.get(1) == null ? null : key(event, range.get(1));
        checkKeyOrder();
        if (from != null && to != null && compareKeys(from, to) > 0) {
            throw event.malformed("a scan's range begins at " + show(from) + ", above its end " + show(to));
        }
        if (!(found instanceof List<?> values)) {
            throw event.wrong("the rows of a scan", "a list of [key value], or [] for none", found);
        }
        List<Read> rows = new ArrayList<>();
        for (Object value : values) {
            List<?> row = pair(event, "a row", "[key value]", value);
            rows.add(new Read(key(event, row.get(0)), present(event, "the value of a row", row.get(1))));
        }
        return new RecordedTransaction.Scan(from, to, List.copyOf(rows));
    }

    private Object key(JepsenEvent event, @Nullable Object value) throws MalformedTextException {
        Object key = present(event, "a key", value);
        if (firstKey == null) {
            firstKey = key;
            lineOfFirstKey = event.line();
        }
        boolean alike = JsonScalars.isInteger(key)
                ? JsonScalars.isInteger(firstKey)
                : (key instanceof String || key instanceof Keyword) && key.getClass() == firstKey.getClass();
        if (!alike && keysHaveNoOrder == null) {
            keysHaveNoOrder = event.malformed(
                    "with a scan, keys must be all integers, all strings or all keywords, but here is %s, and the first key, on line %s, is %s"
                            .formatted(show(key), lineOfFirstKey, show(firstKey)));
        }
        checkKeyOrder();
        return key;
    }

    private void checkKeyOrder() throws MalformedTextException {
        if (scans && keysHaveNoOrder != null) {
            throw keysHaveNoOrder;
        }
    }

    /** Orders two keys of a file that has a scan. */
    static int compareKeys(Object a, Object b) {
        return a instanceof Keyword one && b instanceof Keyword other
                ? JsonScalars.compareKeys(one.name(), other.name())
                : JsonScalars.compareKeys(a, b);
    }

    private static List<?> pair(JepsenEvent event, String place, String shape, @Nullable Object value)
            throws MalformedTextException {
        if (value instanceof List<?> list && list.size() == 2) {
            return list;
        }
        throw event.wrong(place, shape, value);
    }

    private @Nullable Object datum(JepsenEvent event, String place, @Nullable Object value)
            throws MalformedTextException {
        return value == null ? null : present(event, place, value);
    }

    private Object present(JepsenEvent event, String place, @Nullable Object value) throws MalformedTextException {
        if (value instanceof List<?> list) {
            List<@Nullable Object> elements = new ArrayList<>(list.size());
            for (Object element : list) {
                elements.add(datum(event, place, element));
            }
            return elements;
        }
        if (!(value instanceof Number
                || value instanceof String
                || value instanceof Keyword
                || value instanceof Boolean)) {
            throw event.wrong(place, "a number, a string, a keyword, true, false or a list", value);
        }
        return shared.computeIfAbsent(value, scalar -> scalar);
    }
}
