package org.cmvbt.jepsen.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.cmvbt.formats.internal.json.JsonLine;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.shared.internal.report.Words;

/** Reads events that are JSON objects, one after another or inside an array. */
final class JsonEvents {
    private JsonEvents() {}

    static void read(TextLines text, JepsenEvent.Sink sink) throws IOException {
        AtomicReference<String> lastLine = new AtomicReference<>("");
        long openEvent = 0;
        try (JsonParser json = JsonLine.parser(text.asReader(lastLine::set))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                long line = json.currentTokenLocation().getLineNr();
                if (token == JsonToken.START_OBJECT) {
                    openEvent = line;
                    sink.accept(new JepsenEvent(line, JsonLine.fields(json, line, JepsenEvent.FIELDS)));
                    openEvent = 0;
                } else if (!token.isStructEnd()
                        && !(token.isStructStart() && json.getParsingContext().getNestingDepth() == 1)) {
                    throw new MalformedTextException(
                            line, "expected an object for each event, but found " + Words.scalar(json.getText()));
                }
            }
        } catch (JsonProcessingException e) {
            long line = text.lineNumber();
            if (e.getLocation() != null && e.getLocation().getLineNr() > line && text.peek() == null) {
                throw openEvent == 0 ? JepsenEvent.unclosedList(line) : JepsenEvent.unclosed(openEvent);
            }
            // If an event lacks its end, the parser notices only on a later line.
            String cause = JsonLine.explain(e, String.valueOf(lastLine.get()));
            throw openEvent == 0 || openEvent == line
                    ? new MalformedTextException(line, cause)
                    : new MalformedTextException(
                            openEvent, "the event that begins here runs on to line " + line + ", which is " + cause);
        }
    }
}
