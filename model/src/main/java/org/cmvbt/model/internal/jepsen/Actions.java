package org.cmvbt.model.internal.jepsen;

import static org.cmvbt.model.internal.call.Action.show;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cmvbt.model.internal.history.JsonScalars;
import org.cmvbt.model.internal.register.Access;
import org.cmvbt.model.internal.text.MalformedTextException;
import org.cmvbt.model.internal.transaction.Transaction;
import org.cmvbt.model.internal.transaction.Transaction.Read;
import org.cmvbt.model.internal.transaction.Transaction.Step;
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
    static boolean isTransaction(Event event) {
        String function = Event.word(event.get("f"));
        if (!(event.get("value") instanceof List<?> steps)) {
            return function.equals("txn");
        }
        return function.isEmpty()
                || function.equals("txn")
                || (!steps.isEmpty()
                        && steps.get(0) instanceof List<?> step
                        && step.size() > 1
                        && STEPS.contains(Event.word(step.get(0))));
    }

    static boolean isOnRegister(Event event) {
        return REGISTER_CALLS.contains(Event.word(event.get("f")));
    }

    static MalformedTextException unknownFunction(Event event) {
        return event.wrong("f", "read, write, cas or txn", event.get("f"));
    }

    /** Returns whether the value can only be a key with a value, as Jepsen writes them for independent registers. */
    static boolean isKeyed(Event invocation) {
        if (!hasPair(invocation)) {
            return false;
        }
        Object rest = ((List<?>) Objects.requireNonNull(invocation.get("value"))).get(1);
        return switch (Event.word(invocation.get("f"))) {
            case "read" -> rest == null;
            case "cas" -> rest instanceof List;
            default -> false;
        };
    }

    /** Returns whether the value may be a key with a value. */
    static boolean hasPair(Event event) {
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
    Access access(Event invocation, @Nullable Event completion, boolean keyed) throws MalformedTextException {
        String function = Event.word(invocation.get("f"));
        boolean answered = function.equals("read") && completion != null;
        Event event = answered ? Objects.requireNonNull(completion) : invocation;
        Object key = invocation.get("key");
        Object value = function.equals("read") && !answered ? null : event.get("value");
        if (keyed && (answered || !function.equals("read"))) {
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
            case "read" -> Access.read(key, datum(event, "value", value));
            case "write" -> {
                if (!event.fields().containsKey("value")) {
                    throw event.malformed("a write must have a value");
                }
                yield Access.write(key, datum(event, "value", value));
            }
            case "cas" -> {
                List<?> pair = pair(event, "the value of a cas", "[expected new]", value);
                yield Access.cas(key, datum(event, "value", pair.get(0)), datum(event, "value", pair.get(1)));
            }
            default -> throw unknownFunction(invocation);
        };
    }

    /** Returns the steps of an event, with what its reads found if it is the completion of a call that succeeded. */
    Transaction transaction(Event event, boolean answered) throws MalformedTextException {
        if (!(event.get("value") instanceof List<?> values)) {
            throw event.wrong("the value of a transaction", "a list of steps", event.get("value"));
        }
        List<Step> steps = new ArrayList<>();
        for (Object value : values) {
            steps.add(step(event, value, answered));
        }
        return new Transaction(List.copyOf(steps));
    }

    private Step step(Event event, @Nullable Object value, boolean answered) throws MalformedTextException {
        List<?> step = value instanceof List<?> list ? list : List.of();
        int size = step.size();
        String name = size < 2 ? "" : Event.word(step.get(0));
        Object last = size > 2 ? step.get(size - 1) : null;
        if ((name.equals("r") || name.equals("read")) && (size == 3 || (size == 2 && !answered))) {
            return new Read(key(event, step.get(1)), answered ? datum(event, "a value", last) : null);
        }
        if ((name.equals("w") || name.equals("write")) && size == 3) {
            Object key = key(event, step.get(1));
            return last == null
                    ? new Transaction.Delete(key)
                    : new Transaction.Write(key, present(event, "a value", last));
        }
        if (name.equals("append") && size == 3) {
            return new Transaction.Append(key(event, step.get(1)), present(event, "what is appended", last));
        }
        if ((name.equals("delete") || name.equals("d")) && size <= 3 && last == null) {
            return new Transaction.Delete(key(event, step.get(1)));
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

    private Step scan(Event event, List<?> range, @Nullable Object found) throws MalformedTextException {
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
        return new Transaction.Scan(from, to, List.copyOf(rows));
    }

    private Object key(Event event, @Nullable Object value) throws MalformedTextException {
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

    private static List<?> pair(Event event, String place, String shape, @Nullable Object value)
            throws MalformedTextException {
        if (value instanceof List<?> list && list.size() == 2) {
            return list;
        }
        throw event.wrong(place, shape, value);
    }

    private @Nullable Object datum(Event event, String place, @Nullable Object value) throws MalformedTextException {
        return value == null ? null : present(event, place, value);
    }

    private Object present(Event event, String place, @Nullable Object value) throws MalformedTextException {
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
