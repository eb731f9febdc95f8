package org.cmvbt.model.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, read in one pass, so that a pipe will do.
 *
 * <p>Lines end in LF, CRLF or CR. {@link Decoder} says which encodings it reads, and how it tells them apart.
 */
public final class TextLines implements Closeable {
    private final InputStream in;
    private final int longestLine;
    private final @Nullable Charset encoding;
    private final CharBuffer chars = CharBuffer.allocate(Decoder.BUFFER_SIZE).flip();
    private final StringBuilder line = new StringBuilder();
    private @Nullable Decoder decoder;
    private boolean afterCarriageReturn;
    private long lineNumber;

    /**
     * Reads from a stream, which {@link #close} closes, and refuses a line of more than {@code longestLine} chars.
     *
     * @param encoding the one that the user named, or null to tell it from the contents
     */
    public TextLines(InputStream in, @Nullable Charset encoding, int longestLine) {
        this.in = in;
        this.encoding = encoding;
        this.longestLine = longestLine;
    }

    public static TextLines open(Path file, int longestLine) throws IOException {
        return new TextLines(Files.newInputStream(file), null, longestLine);
    }

    /** Returns what the user should know of how the lines so far were decoded. */
    public List<String> warnings() {
        return decoder == null ? List.of() : decoder.warnings();
    }

    /** Returns the 1-based number of the line last returned. */
    public long lineNumber() {
        return lineNumber;
    }

    /**
     * Returns the next line without its ending, or null after the last. A byte-order mark is dropped from any line,
     * since files that were joined keep theirs.
     *
     * @throws MalformedTextException if the line is too long, or is not text
     */
    public @Nullable String readLine() throws IOException {
        line.setLength(0);
        while (chars.hasRemaining() || decodeMore()) {
            char[] buffer = chars.array();
            int from = chars.position();
            if (afterCarriageReturn && buffer[from] == '\n') {
                from++;
            }
            afterCarriageReturn = false;
            int to = from;
            while (to < chars.limit() && buffer[to] != '\n' && buffer[to] != '\r') {
                if (buffer[to++] == 0) {
                    throw malformed("it holds a zero byte, so this is not a text file");
                }
            }
            if (to - from > longestLine - line.length()) {
                throw malformed(
                        String.format(Locale.ROOT, "it is longer than the limit of %,d characters", longestLine));
            }
            line.append(buffer, from, to - from);
            if (to < chars.limit()) {
                afterCarriageReturn = buffer[to] == '\r';
                chars.position(to + 1);
                return finishLine();
            }
            chars.position(to);
        }
        return line.isEmpty() ? null : finishLine();
    }

    private String finishLine() {
        lineNumber++;
        return line.substring(!line.isEmpty() && line.charAt(0) == ByteOrderMark.UTF_BOM ? 1 : 0);
    }

    private boolean decodeMore() throws IOException {
        if (decoder == null) {
            decoder = new Decoder(in, encoding);
        }
        return decoder.decode(chars, lineNumber + 1);
    }

    private MalformedTextException malformed(String cause) {
        return new MalformedTextException(lineNumber + 1, cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
