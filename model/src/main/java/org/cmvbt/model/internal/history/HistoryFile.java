package org.cmvbt.model.internal.history;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cmvbt.model.internal.text.MalformedTextException;
import org.cmvbt.model.internal.text.TextLines;

/** A history that was read from JSON Lines, and remembers the line of each operation. */
public final class HistoryFile {
    /** In characters. It leaves room for a scan of a million rows. */
    static final int LONGEST_LINE = 64_000_000;

    private final List<Operation<Object, Object>> operations = new ArrayList<>();
    private final LongList lines = new LongArrayList();

    private HistoryFile() {}

    /**
     * Reads a whole history, and closes the stream.
     *
     * @throws MalformedTextException if any line is neither blank nor an operation, or if there is no operation
     */
    public static HistoryFile read(InputStream in) throws IOException {
        HistoryFile file = new HistoryFile();
        OperationParser parser = new OperationParser();
        try (TextLines text = new TextLines(in, LONGEST_LINE)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (!line.isBlank()) {
                    file.operations.add(parser.parse(line, text.lineNumber()));
                    file.lines.add(text.lineNumber());
                }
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

    /** Returns the operations that show a violation of this history, by their 1-based lines. */
    public NavigableMap<Long, Operation<Object, Object>> linesOf(Violation<Object, Object> violation) {
        NavigableMap<Long, Operation<Object, Object>> result = new TreeMap<>();
        violation.operations().forEach(operation -> result.put(lineOf(operation), operation));
        return result;
    }

    @SuppressWarnings("ReferenceEquality") // Two lines may hold equal operations.
    long lineOf(Operation<Object, Object> operation) {
        return lines.getLong(IntStream.range(0, operations.size())
                .filter(i -> operations.get(i) == operation)
                .findFirst()
                .orElseThrow());
    }
}
