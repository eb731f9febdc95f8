package org.cmvbt.jepsen.internal.format;

import static java.util.Comparator.comparingLong;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.model.internal.history.HistoryWriter;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Writes calls in Jepsen's format, as one JSON object a line, so that reading them gives the same verdict. */
public final class JepsenWriter {
    private record Event(int call, long time, boolean isEnd) {}

    private JepsenWriter() {}

    /**
     * Writes calls on registers or transactions, and leaves {@code out} open. Each call gets the lowest process that is
     * free. Numbers, booleans and lists are written as such, and any other key or value as a string.
     */
    public static void write(List<? extends ClientCall<?>> calls, Writer out) throws IOException {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            events.add(new Event(i, calls.get(i).start(), false));
            events.add(new Event(i, calls.get(i).end(), true));
        }
        // Equal times overlap, so at each the invocations come first.
        events.sort(comparingLong(Event::time).thenComparing(Event::isEnd));
        int[] processes = new int[calls.size()];
        BitSet busy = new BitSet();
        try (JsonGenerator json = HistoryWriter.generator(out)) {
            for (Event event : events) {
                ClientCall<?> call = calls.get(event.call());
                if (!event.isEnd()) {
                    processes[event.call()] = busy.nextClearBit(0);
                }
                // In Jepsen, a process whose call has no known outcome is not used again.
                busy.set(processes[event.call()], !event.isEnd() || call.outcome() == ClientCall.Outcome.UNKNOWN);
                event(json, processes[event.call()], call, event.isEnd());
            }
        }
    }

    /** Writes a witness, with one JSON object a line for each of its moments, and leaves {@code out} open. */
    public static void writeWitness(List<? extends Moment<?>> witness, JepsenFile file, Writer out) throws IOException {
        try (JsonGenerator json = HistoryWriter.generator(out)) {
            for (Moment<?> moment : witness) {
                json.writeStartObject();
                json.writeNumberField("call", moment.call().number());
                json.writeNumberField("line", file.lines(moment.call()).min().orElseThrow());
                json.writeStringField("step", moment.isSnapshot() ? "snapshot" : "commit");
                json.writeEndObject();
                json.writeRaw('\n');
            }
        }
    }

    private static void event(JsonGenerator json, int process, ClientCall<?> call, boolean isEnd) throws IOException {
        boolean answered = isEnd && call.isOk();
        json.writeStartObject();
        json.writeNumberField("process", process);
        String completion = switch (call.outcome()) {
            case OK -> "ok";
            case FAILED -> "fail";
            case UNKNOWN -> "info";
        };
        json.writeStringField("type", isEnd ? completion : "invoke");
        Object value;
        if (call.action() instanceof RegisterAccess access) {
            json.writeStringField("f", Words.nameOf(access.kind()));
            if (access.key() != null) {
                json.writeFieldName("key");
                value(json, access.key());
            }
            value = switch (access.kind()) {
                case READ -> answered ? access.found() : null;
                case WRITE -> access.left();
                case APPEND -> access.left() instanceof List<?> list ? list.get(0) : access.left();
                case CAS -> Arrays.asList(access.found(), access.left());
            };
        } else {
            json.writeStringField("f", "txn");
            value = ((RecordedTransaction) call.action())
                    .steps().stream().map(step -> step(step, answered)).toList();
        }
        json.writeFieldName("value");
        value(json, value);
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private static List<?> step(Step step, boolean answered) {
        if (step instanceof RecordedTransaction.Read read) {
            return Arrays.asList("r", read.key(), answered ? read.found() : null);
        }
        if (step instanceof RecordedTransaction.Scan scan) {
            List<?> rows = scan.rows().stream()
                    .map(row -> Arrays.asList(row.key(), row.found()))
                    .toList();
            return Arrays.asList("scan", Arrays.asList(scan.from(), scan.to()), answered ? rows : null);
        }
        if (step instanceof RecordedTransaction.Write write) {
            return List.of("w", write.key(), write.value());
        }
        if (step instanceof RecordedTransaction.Append append) {
            return List.of("append", append.key(), append.value());
        }
        return List.of("delete", ((RecordedTransaction.Delete) step).key());
    }

    private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                value(json, element);
            }
            json.writeEndArray();
        } else {
            HistoryWriter.scalar(json, value);
        }
    }
}
