package org.cmvbt.model.internal.history;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.cmvbt.model.internal.text.TextLines;
import org.jspecify.annotations.Nullable;

/** The lines of a history in any format. The first can be looked at ahead, to tell the format even of a pipe. */
public final class HistoryText implements Closeable {
    /** In characters. It leaves room for a scan of a million rows. */
    private static final int LONGEST_LINE = 64_000_000;

    private final TextLines lines;
    private final Queue<String> ahead = new ArrayDeque<>();

    /** Reads from a stream, which {@link #close} closes. Its contents tell the encoding. */
    public HistoryText(InputStream in) {
        this(in, null);
    }

    /** Does the same in the encoding that the user named, unless that is null. */
    public HistoryText(InputStream in, @Nullable Charset encoding) {
        lines = new TextLines(in, encoding, LONGEST_LINE);
    }

    /** Returns what the user should know of how the lines so far were decoded. */
    public List<String> warnings() {
        return lines.warnings();
    }

    /** Returns the first line that was neither read nor looked at, or null if there is none. */
    public @Nullable String lookAhead() throws IOException {
        String line = lines.readLine();
        if (line != null) {
            ahead.add(line);
        }
        return line;
    }

    /** Returns the next line without its ending, or null after the last. */
    public @Nullable String readLine() throws IOException {
        return ahead.isEmpty() ? lines.readLine() : ahead.remove();
    }

    /** Returns the 1-based number of the line last read. */
    public long lineNumber() {
        return lines.lineNumber() - ahead.size();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
