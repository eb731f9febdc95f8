package org.cmvbt.model.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, read in one pass, so that a pipe will do.
 *
 * <p>It reads UTF-8 and UTF-16 with or without a byte-order mark, and UTF-32 with one. Lines end in LF, CRLF or CR. A
 * legacy code page cannot be told from another, so bytes that do not decode are an error and never guessed at.
 */
public final class TextLines implements Closeable {
    private static final int BUFFER_SIZE = 1 << 16;

    // UTF-32LE's mark begins with UTF-16LE's, so it is tried first.
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    private final InputStream in;
    private final int longestLine;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private final StringBuilder line = new StringBuilder();
    private @Nullable CharsetDecoder decoder;
    private boolean afterCarriageReturn;
    private long lineNumber;

    /** Reads from a stream, which {@link #close} closes, and refuses a line of more than {@code longestLine} chars. */
    public TextLines(InputStream in, int longestLine) {
        this.in = in;
        this.longestLine = longestLine;
    }

    public static TextLines open(Path file, int longestLine) throws IOException {
        return new TextLines(Files.newInputStream(file), longestLine);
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

    /** Refills {@code chars}. What comes before a bad byte is handed out first, so the error has the right line. */
    private boolean decodeMore() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int got = in.readNBytes(bytes.array(), bytes.position(), wanted);
        bytes.position(bytes.position() + got).flip();
        if (decoder == null) {
            decoder = detectCharset().newDecoder();
        }
        CoderResult result = decoder.decode(bytes, chars.clear(), got < wanted);
        if (!chars.flip().hasRemaining() && result.isError()) {
            throw malformed(String.format(
                    "the byte 0x%02X is not valid %s; save the file as UTF-8",
                    bytes.get(bytes.position()), decoder.charset()));
        }
        return chars.hasRemaining();
    }

    private Charset detectCharset() {
        for (ByteOrderMark mark : MARKS) {
            if (bytes.limit() >= mark.length()
                    && Arrays.equals(bytes.array(), 0, mark.length(), mark.getBytes(), 0, mark.length())) {
                return Charset.forName(mark.getCharsetName());
            }
        }
        // In UTF-16 each ASCII character has a zero byte, always on the same side. UTF-8 text has none.
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.limit(); i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= bytes.limit() / 16) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    private MalformedTextException malformed(String cause) {
        return new MalformedTextException(lineNumber + 1, cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
