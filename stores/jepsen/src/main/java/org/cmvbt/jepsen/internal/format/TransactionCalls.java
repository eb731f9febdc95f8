package org.cmvbt.jepsen.internal.format;

import static java.util.Comparator.comparingInt;
import static org.cmvbt.jepsen.internal.call.Action.show;
import static org.cmvbt.jepsen.internal.format.JepsenEvent.wrong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmvbt.formats.internal.json.JsonScalars;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.jspecify.annotations.Nullable;

/** Collects the transactions of one file, or says what is wrong with them. */
final class TransactionCalls {
    private static final Set<String> STEPS = Set.of("r", "w", "append", "delete", "scan");
    private static final Set<String> READS = Set.of("r", "read", "get");
    private static final Set<String> WRITES = Set.of("w", "write", "put");
    private static final Set<String> DELETES = Set.of("d", "delete");

    private record Call(Span span, RecordedTransaction transaction) {}

    private final List<Call> calls = new ArrayList<>();
    private final Data data = new Data();

    private @Nullable Object firstKey;
    private long lineOfFirstKey;
    private @Nullable MalformedTextException keysHaveNoOrder;
    private boolean scans;

    /** Elle's files often have no {@code f}, and some of Jepsen's tests call a transaction a read or a write. */
    static boolean isOne(String function, @Nullable Object value) {
        return function.equals("txn")
                || (value instanceof List<?> list
                        && (function.isEmpty() || hasSteps(list) || (isKeyed(list) && hasSteps(list.get(1)))));
    }

    private static boolean hasSteps(@Nullable Object value) {
        return value instanceof List<?> steps && !steps.isEmpty() && isStep(steps.get(0));
    }

    private static boolean isStep(@Nullable Object value) {
        if (!(value instanceof List<?> step) || step.size() < 2) {
            return false;
        }
        return STEPS.contains(JepsenEvent.word(step.get(0)));
    }

    /** In Jepsen's tests of independent keys a value is {@code [key steps]}, and each such key is a store of its own. */
    private static boolean isKeyed(List<?> value) {
        return value.size() == 2
                && !isStep(value.get(0))
                && (value.get(1) == null
                        || (value.get(1) instanceof List<?> steps
                                && (steps.isEmpty() || steps.get(0) instanceof List)));
    }

    void add(Span span, JepsenEvent invocation, @Nullable JepsenEvent completion) throws MalformedTextException {
        boolean answered = completion != null && span.outcome == Outcome.OK;
        // Some recorders learn what a call does only as it runs.
        boolean learned =
                completion != null && invocation.get("value") == null && completion.get("value") instanceof List;
        JepsenEvent event = completion != null && (answered || learned) ? completion : invocation;
        List<Step> steps = steps(event, answered);
        if (event != invocation && !sameWrites(invocation, event)) {
            throw event.malformed("the writes of this answer are not those of its invocation on line " + invocation.line
                    + ", so it is not clear which took place");
        }
        calls.add(new Call(span, new RecordedTransaction(steps)));
    }

    /** An invocation may leave out all of its writes, or the value of any. */
    private static boolean sameWrites(JepsenEvent invocation, JepsenEvent answer) {
        List<List<?>> asked = writesOf(invocation);
        List<List<?>> done = writesOf(answer);
        return asked.isEmpty()
                || (asked.size() == done.size()
                        && IntStream.range(0, asked.size())
                                .allMatch(i -> Placeholders.fills(done.get(i), asked.get(i))));
    }

    /** Returns each as its store, whether it appends, its key and its value. */
    private static List<List<?>> writesOf(JepsenEvent event) {
        List<?> value = event.get("value") instanceof List<?> list ? list : List.of();
        Object store = isKeyed(value) ? value.get(0) : null;
        List<List<?>> writes = new ArrayList<>();
        for (Object element : store != null && value.get(1) instanceof List<?> steps ? steps : value) {
            if (element instanceof List<?> step && step.size() > 1) {
                String name = JepsenEvent.word(step.get(0));
                if (WRITES.contains(name) || DELETES.contains(name) || name.equals("append")) {
                    writes.add(Arrays.asList(
                            store, name.equals("append"), step.get(1), step.size() > 2 ? step.get(2) : null));
                }
            }
        }
        return writes;
    }

    /** Returns the steps of an event, with what its reads found if it is an answer. */
    private List<Step> steps(JepsenEvent event, boolean answered) throws MalformedTextException {
        Object value = event.get("value");
        Object store = null;
        if (value instanceof List<?> list && isKeyed(list)) {
            store = data.present(event.line, "the key of a transaction", list.get(0));
            value = list.get(1);
        }
        if (!(value instanceof List<?> values)) {
            throw wrong(event.line, "the value of a transaction", "a list of steps", value);
        }
        List<Step> steps = new ArrayList<>();
        for (Object step : values) {
            steps.add(step(event.line, store, step, answered));
        }
        return List.copyOf(steps);
    }

    private Step step(long line, @Nullable Object store, @Nullable Object value, boolean answered)
            throws MalformedTextException {
        List<?> step = value instanceof List<?> list ? list : List.of();
        int size = step.size();
        String name = size < 2 ? "" : JepsenEvent.word(step.get(0));
        Object last = size > 2 ? step.get(size - 1) : null;
        if (READS.contains(name) && (size == 3 || (size == 2 && !answered))) {
            return new Read(key(line, store, step.get(1)), answered ? data.orNil(line, "a value", last) : null);
        }
        if ((WRITES.contains(name) && size == 3) || (DELETES.contains(name) && size <= 3 && last == null)) {
            Object key = key(line, store, step.get(1));
            return last == null
                    ? new RecordedTransaction.Delete(key)
                    : new RecordedTransaction.Write(key, data.present(line, "a value", last));
        }
        if (name.equals("append") && size == 3) {
            return new RecordedTransaction.Append(
                    key(line, store, step.get(1)), data.present(line, "what is appended", last));
        }
        if (name.equals("scan") && size <= 4) {
            if (store != null) {
                throw new MalformedTextException(line, "a transaction that has a key of its own cannot scan");
            }
            List<?> range =
                    size == 4 ? step.subList(1, 3) : Data.pair(line, "the range of a scan", "[from to]", step.get(1));
            return scan(line, range, answered ? last : List.of());
        }
        throw wrong(
                line,
                "a step",
                "[r key found], [w key value], [append key value], [delete key] or [scan [from to] rows]",
                value);
    }

    private Step scan(long line, List<?> range, @Nullable Object found) throws MalformedTextException {
        scans = true;
        Object from = range.get(0) == null ? null : key(line, null, range.get(0));
        Object to = range.get(1) == null ? null : key(line, null, range.get(1));
        checkKeyOrder();
        if (from != null && to != null && compareKeys(from, to) > 0) {
            throw new MalformedTextException(
                    line, "a scan's range begins at " + show(from) + ", above its end " + show(to));
        }
        if (!(found instanceof List<?> values)) {
            throw wrong(line, "the rows of a scan", "a list of [key value], or [] for none", found);
        }
        List<Read> rows = new ArrayList<>();
        for (Object value : values) {
            List<?> row = Data.pair(line, "a row", "[key value]", value);
            rows.add(new Read(key(line, null, row.get(0)), data.present(line, "the value of a row", row.get(1))));
        }
        return new RecordedTransaction.Scan(from, to, List.copyOf(rows));
    }

    private Object key(long line, @Nullable Object store, @Nullable Object value) throws MalformedTextException {
        Object inStore = data.present(line, "a key", value);
        Object key = store == null ? inStore : List.of(store, inStore);
        if (firstKey == null) {
            firstKey = key;
            lineOfFirstKey = line;
        }
        boolean alike = JsonScalars.isInteger(key)
                ? JsonScalars.isInteger(firstKey)
                : (key instanceof String || key instanceof Keyword) && key.getClass() == firstKey.getClass();
        if (!alike && keysHaveNoOrder == null) {
            keysHaveNoOrder = new MalformedTextException(
                    line,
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

    List<ClientCall<RecordedTransaction>> finish(EventOrder order) {
        return calls.stream()
                .map(call -> order.call(call.span(), call.transaction()))
                .sorted(comparingInt(ClientCall::number))
                .toList();
    }
}
