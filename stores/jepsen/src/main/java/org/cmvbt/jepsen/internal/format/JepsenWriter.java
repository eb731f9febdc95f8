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
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.cmvbt.model.internal.history.HistoryWriter;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Writes calls in Jepsen's format, as one JSON object a line, so that reading them gives the same verdict. */
public final class JepsenWriter {
    private record Moment(int call, long time, boolean isEnd) {}

    private JepsenWriter() {}

    /**
     * Writes calls on registers or transactions, and leaves {@code out} open. Each call gets the lowest process that is
     * free. Numbers, booleans and lists are written as such, and any other key or value as a string.
     */
    public static void write(List<? extends ClientCall<?>> calls, Writer out) throws IOException {
        List<Moment> moments = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            moments.add(new Moment(i, calls.get(i).start(), false));
            moments.add(new Moment(i, calls.get(i).end(), true));
        }
        // Equal times overlap, so at each the invocations come first.
        moments.sort(comparingLong(Moment::time).thenComparing(Moment::isEnd));
        int[] processes = new int[calls.size()];
        BitSet busy = new BitSet();
        try (JsonGenerator json = HistoryWriter.generator(out)) {
            for (Moment moment : moments) {
                ClientCall<?> call = calls.get(moment.call());
                if (!moment.isEnd()) {
                    processes[moment.call()] = busy.nextClearBit(0);
                }
                // In Jepsen, a process whose call has no known outcome is not used again.
                busy.set(processes[moment.call()], !moment.isEnd() || call.outcome() == ClientCall.Outcome.UNKNOWN);
                event(json, processes[moment.call()], call, moment.isEnd());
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
