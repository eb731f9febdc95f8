package org.cmvbt.model.internal.jepsen;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import org.cmvbt.model.internal.history.HistoryText;
import org.cmvbt.model.internal.history.JsonLine;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.text.MalformedTextException;

/** Reads events that are JSON objects, one after another or inside an array. */
final class JsonEvents {
    private JsonEvents() {}

    static void read(HistoryText text, Event.Sink sink) throws IOException {
        try (JsonParser json = JsonLine.parser(new Characters(text))) {
            long openEvent = 0;
            try {
                for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                    long line = json.currentTokenLocation().getLineNr();
                    if (token == JsonToken.START_OBJECT) {
                        openEvent = line;
                        sink.accept(new Event(line, JsonLine.fields(json, line, Event.FIELDS)));
                        openEvent = 0;
                    } else if (!token.isStructEnd()
                            && !(token.isStructStart()
                                    && json.getParsingContext().getNestingDepth() == 1)) {
                        throw new MalformedTextException(
                                line,
                                "expected an object for each event, but found " + Notation.scalar(json.getText()));
                    }
                }
            } catch (JsonProcessingException e) {
                throw explain(e, openEvent, Math.min(json.currentLocation().getLineNr(), text.lineNumber()));
            }
        }
    }

    /** If an event lacks its end, the parser notices only on a later line. */
    private static MalformedTextException explain(JsonProcessingException failure, long openEvent, long line) {
        if (JsonLine.isCutShort(failure)) {
            return openEvent == 0 ? Event.unclosedList(line) : Event.unclosed(openEvent);
        }
        return openEvent == 0 || openEvent == line
                ? new MalformedTextException(line, JsonLine.explain(failure))
                : new MalformedTextException(
                        openEvent,
                        "the event that begins here runs on to line " + line + ", which is "
                                + JsonLine.explain(failure));
    }

    /** The lines of a text, each with a line feed at its end. */
    private static final class Characters extends Reader {
        private final HistoryText text;
        private String line = "";
        private int column;

        Characters(HistoryText text) {
            this.text = text;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (column == line.length()) {
                String next = text.readLine();
                if (next == null) {
                    return -1;
                }
                line = next + "\n";
                column = 0;
            }
            int count = Math.min(length, line.length() - column);
            line.getChars(column, column + count, buffer, offset);
            column += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
