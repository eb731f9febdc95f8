package org.cmvbt.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.input.BOMInputStream;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, read in one pass so that a pipe will do. They end in LF, CRLF or CR. */
public final class TextLines implements Closeable {
    /** What the decoder puts for bytes that it cannot read. No text has it, and so their line can be named. */
    private static final char NOT_TEXT = 0;

    private final Reader reader;
    private final Charset charset;
    private final int longestLine;
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private final StringBuilder line = new StringBuilder();
    private final Queue<String> ahead = new ArrayDeque<>();
    private boolean afterCarriageReturn;
    private long linesDecoded;

    /**
     * Reads from a stream, which {@link #close} closes, and refuses a line of more than {@code longestLine} chars.
     *
     * @param encoding the one that the user named, or null for UTF-8; a byte-order mark overrules it
     */
    public TextLines(InputStream in, @Nullable Charset encoding, int longestLine) throws IOException {
        BOMInputStream bytes = BOMInputStream.builder()
                .setInputStream(in)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        this.charset = Charsets.toCharset(bytes.getBOMCharsetName(), Objects.requireNonNullElse(encoding, UTF_8));
        this.reader = new InputStreamReader(
                bytes,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(NOT_TEXT)));
        this.longestLine = longestLine;
    }

    /** Reads a whole text of up to so many characters, with LF for each line's end, and closes the stream. */
    public static String readAll(InputStream in, @Nullable Charset encoding, int mostCharacters) throws IOException {
        StringBuilder text = new StringBuilder();
        try (TextLines lines = new TextLines(in, encoding, mostCharacters)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (text.append(line).append('\n').length() > mostCharacters) {
                    throw new MalformedTextException(
                            lines.lineNumber(),
                            "the file may have at most " + Words.count(mostCharacters, "character"));
                }
            }
        }
        return text.toString();
    }

    /** Returns the next line without its ending, or null after the last. */
    public @Nullable String readLine() throws IOException {
        return ahead.isEmpty() ? decodeLine() : ahead.remove();
    }

    /** Returns the line that {@link #readLine} will return next. */
    public @Nullable String peek() throws IOException {
        return ahead.isEmpty() ? lookAhead() : ahead.peek();
    }

    /** Returns the first line that was neither read nor looked at, or null if there is none. */
    public @Nullable String lookAhead() throws IOException {
        String next = decodeLine();
        if (next != null) {
            ahead.add(next);
        }
        return next;
    }

    /** Returns the 1-based number of the line last read. */
    public long lineNumber() {
        return linesDecoded - ahead.size();
    }

    /** The lines for a library's parser. It gets one at a time, and so takes no more than it needs. */
    public Reader asReader(IOConsumer<String> onLine) {
        return new Reader() {
            private CharBuffer rest = CharBuffer.allocate(0);

            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                if (!rest.hasRemaining()) {
                    String next = readLine();
                    if (next == null) {
                        return -1;
                    }
                    onLine.accept(next);
                    rest = CharBuffer.wrap((next + "\n").toCharArray());
                }
                int count = Math.min(length, rest.remaining());
                rest.get(buffer, offset, count);
                return count;
            }

            @Override
            public void close() {}
        };
    }

    private @Nullable String decodeLine() throws IOException {
        line.setLength(0);
        while (chars.hasRemaining() || refill()) {
            char[] buffer = chars.array();
            int from = chars.position() + (afterCarriageReturn && buffer[chars.position()] == '\n' ? 1 : 0);
            int to = from;
            while (to < chars.limit() && buffer[to] != '\n' && buffer[to] != '\r') {
                if (buffer[to++] == NOT_TEXT) {
                    throw new MalformedTextException(
                            linesDecoded + 1,
                            "it is not " + charset + " text. Save the file as UTF-8, or name its encoding,"
                                    + " such as --encoding windows-1252 for Excel's CSV or --encoding UTF-16LE. Unpack a compressed file first");
                }
            }
            if (to - from > longestLine - line.length()) {
                throw new MalformedTextException(
                        linesDecoded + 1, "it is longer than the limit of " + Words.count(longestLine, "character"));
            }
            line.append(buffer, from, to - from);
            boolean ended = to < chars.limit();
            afterCarriageReturn = ended && buffer[to] == '\r';
            chars.position(ended ? to + 1 : to);
            if (ended) {
                return finishLine();
            }
        }
        return line.isEmpty() ? null : finishLine();
    }

    /** A byte-order mark is dropped from any line, since files that were joined keep theirs. */
    private String finishLine() {
        linesDecoded++;
        return line.substring(!line.isEmpty() && line.charAt(0) == ByteOrderMark.UTF_BOM ? 1 : 0);
    }

    private boolean refill() throws IOException {
        boolean more = reader.read(chars.clear()) > 0;
        chars.flip();
        return more;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
