package org.cmvbt.formats.internal.history;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cmvbt.formats.internal.json.JsonScalars;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Violation;
import org.jspecify.annotations.Nullable;

/** A history that was read from JSON Lines, and remembers the line of each operation. */
public final class HistoryFile {
    private final List<Operation<Object, Object>> operations = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();

    /** The operations whose lines leave out what they found, and those whose lines tell of a failure. */
    private final BitSet silent = new BitSet();

    private final BitSet failed = new BitSet();

    private HistoryFile() {}

    /** Opens a history in any format. A line has room for a scan of a million rows. */
    public static TextLines open(InputStream in, @Nullable Charset encoding) throws IOException {
        return new TextLines(in, encoding, 64_000_000);
    }

    /** Reads a whole history. Each line must be blank or an operation, and there must be one. */
    public static HistoryFile read(TextLines text) throws IOException {
        HistoryFile file = new HistoryFile();
        OperationParser parser = new OperationParser();
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            if (!line.isBlank()) {
                Operation<Object, Object> operation = parser.parse(line, text.lineNumber());
                file.silent.set(file.operations.size(), parser.omitsWhatItFound(operation));
                file.failed.set(file.operations.size(), Hints.mayHideAFailure(operation) && parser.mentionsFailure());
                file.operations.add(operation);
                file.lines.add(text.lineNumber());
            }
        }
        if (file.operations.isEmpty()) {
            throw new MalformedTextException("the file is empty: it has no operations to judge");
        }
        return file;
    }

    public History<Object, Object> history() {
        return new History<>(Collections.unmodifiableList(operations), JsonScalars::compareKeys, key -> key);
    }

    /** Returns a note on how a right store may have come by this violation, if the file suggests one. */
    public Optional<String> hint(Violation<Object, Object> violation) {
        int culprit = history().indexOf(violation.operations().get(0));
        return Hints.after(violation, operations, silent.get(culprit), failed.get(culprit));
    }

    /** Returns the 1-based line of an operation of this history. */
    public long lineOf(Operation<Object, Object> operation) {
        return lines.get(history().indexOf(operation));
    }
}
