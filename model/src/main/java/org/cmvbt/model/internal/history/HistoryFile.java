package org.cmvbt.model.internal.history;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cmvbt.model.internal.text.MalformedTextException;

/** A history that was read from JSON Lines, and remembers the line of each operation. */
public final class HistoryFile {
    private final List<Operation<Object, Object>> operations = new ArrayList<>();
    private final LongList lines = new LongArrayList();

    /** The operations whose lines leave out what they found, and those whose lines tell of a failure. */
    private final BitSet silent = new BitSet();

    private final BitSet failed = new BitSet();

    private HistoryFile() {}

    /**
     * Reads a whole history, and closes the stream.
     *
     * @throws MalformedTextException if any line is neither blank nor an operation, or if there is no operation
     */
    public static HistoryFile read(InputStream in) throws IOException {
        try (HistoryText text = new HistoryText(in)) {
            return read(text);
        }
    }

    /** Does the same with a text that is open already, and leaves it open. */
    public static HistoryFile read(HistoryText text) throws IOException {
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

    /** Returns the operations that show a violation of this history, by their 1-based lines. */
    public NavigableMap<Long, Operation<Object, Object>> linesOf(Violation<Object, Object> violation) {
        NavigableMap<Long, Operation<Object, Object>> result = new TreeMap<>();
        violation.operations().forEach(operation -> result.put(lineOf(operation), operation));
        return result;
    }

    /** Returns a note on how a right store may have come by this violation, if the file suggests one. */
    public Optional<String> hint(Violation<Object, Object> violation) {
        int culprit = indexOf(violation.operations().get(0));
        return Hints.after(violation, operations, silent.get(culprit), failed.get(culprit));
    }

    long lineOf(Operation<Object, Object> operation) {
        return lines.getLong(indexOf(operation));
    }

    @SuppressWarnings("ReferenceEquality") // Two lines may hold equal operations.
    private int indexOf(Operation<Object, Object> operation) {
        return IntStream.range(0, operations.size())
                .filter(i -> operations.get(i) == operation)
                .findFirst()
                .orElseThrow();
    }
}
