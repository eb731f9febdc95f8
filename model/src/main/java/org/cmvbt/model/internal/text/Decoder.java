package org.cmvbt.model.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into characters in one pass, and finds out their encoding on the way.
 *
 * <p>A byte-order mark decides, or else the user, or else the zero bytes of UTF-16. Any other file is UTF-8 or
 * windows-1252. Those two agree on ASCII, so the choice can wait for the first byte that is not ASCII, however late
 * that comes, and nothing has to be read twice. A later sign of the other encoding is an error.
 */
final class Decoder {
    static final int BUFFER_SIZE = 1 << 16;

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final char UNDEFINED = '\uFFFD';
    private static final int LONGEST_IN_UTF_8 = 4;
    private static final String ADVICE = "save the file as UTF-8, or name its encoding with --encoding";

    // UTF-32LE's mark begins with UTF-16LE's, so it is tried first.
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    /** How gzip, zip, bzip2, xz and zstd begin, each byte taken as one character. */
    private static final Pattern COMPRESSED =
            Pattern.compile("\\x1F\\x8B|PK\\x03\\x04|BZh\\d1AY&SY|\\xFD7zXZ\\x00|\\x28\\xB5\\x2F\\xFD");

    private final InputStream in;
    private final @Nullable Charset named;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final List<String> warnings = new ArrayList<>();
    private boolean ended;

    /** Whether the bytes choose between UTF-8 and windows-1252. Until they choose UTF-8, the decoder is ASCII's. */
    private final boolean guesses;

    private CharsetDecoder decoder;

    // The first line that showed each of the two, or 0.
    private long utf8Line;
    private long windowsLine;

    /** Reads the first bytes. {@code named} is the encoding that the user gave, if any. */
    Decoder(InputStream in, @Nullable Charset named) throws IOException {
        this.in = in;
        this.named = named;
        fill();
        String head = new String(bytes.array(), 0, bytes.limit(), ISO_8859_1);
        if (COMPRESSED.matcher(head).lookingAt()) {
            throw new MalformedTextException("it is compressed, and not text; unpack it, or save a spreadsheet as CSV");
        }
        // The name UTF-16 leaves the byte order open.
        Optional<Charset> known = byMark(head)
                .or(() -> named == null || named.equals(UTF_16) ? byZeros(head) : Optional.empty())
                .or(() -> Optional.ofNullable(named));
        guesses = known.isEmpty();
        decoder = known.orElse(US_ASCII).newDecoder();
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Refills {@code chars}, and returns false at the end. What comes before an odd byte is handed out first, so that
     * the byte is on the line that the caller is reading.
     */
    boolean decode(CharBuffer chars, long line) throws IOException {
        while (true) {
            CoderResult result = decoder.decode(bytes, chars.clear(), ended);
            if (chars.flip().hasRemaining() || (ended && result.isUnderflow())) {
                return chars.hasRemaining();
            } else if (result.isUnderflow() || (!ended && bytes.remaining() < LONGEST_IN_UTF_8)) {
                fill();
            } else if (!guesses) {
                String source = decoder.charset().equals(named) ? "that --encoding names" : "in which the file begins";
                throw new MalformedTextException(
                        line, nextByte() + " is not valid " + decoder.charset() + ", the encoding " + source);
            } else if (nextIsUtf8()) {
                chooseUtf8(line);
            } else {
                chars.clear().put(readAsWindows(line)).flip();
                return true;
            }
        }
    }

    private boolean nextIsUtf8() {
        CharBuffer one = CharBuffer.allocate(2);
        UTF_8.newDecoder().decode(bytes.duplicate(), one, true);
        return one.position() > 0;
    }

    private void chooseUtf8(long line) throws MalformedTextException {
        if (windowsLine > 0) {
            throw mixed(line, "begins a character of UTF-8, but line " + windowsLine + " has a byte that is not UTF-8");
        }
        utf8Line = line;
        decoder = UTF_8.newDecoder();
    }

    private char readAsWindows(long line) throws MalformedTextException {
        if (utf8Line > 0) {
            throw mixed(line, "is not UTF-8, but line " + utf8Line + " has a character that is");
        }
        char meant = new String(bytes.array(), bytes.position(), 1, WINDOWS_1252).charAt(0);
        if (meant == UNDEFINED) {
            throw new MalformedTextException(line, nextByte() + " is neither UTF-8 nor windows-1252; " + ADVICE);
        }
        if (windowsLine == 0) {
            windowsLine = line;
            warnings.add("line " + line + " is not UTF-8, so the file was read as windows-1252, where " + nextByte()
                    + " is '" + meant + "'; if that is wrong, " + ADVICE);
        }
        bytes.get();
        return meant;
    }

    private MalformedTextException mixed(long line, String clash) {
        return new MalformedTextException(
                line, "the file mixes encodings: " + nextByte() + " " + clash + "; " + ADVICE);
    }

    private String nextByte() {
        return String.format("the byte 0x%02X", bytes.get(bytes.position()));
    }

    private void fill() throws IOException {
        int wanted = bytes.compact().remaining();
        int got = in.readNBytes(bytes.array(), bytes.position(), wanted);
        bytes.position(bytes.position() + got).flip();
        ended = got < wanted;
    }

    private Optional<Charset> byMark(String head) {
        for (ByteOrderMark mark : MARKS) {
            if (head.startsWith(new String(mark.getBytes(), ISO_8859_1))) {
                if (named != null && !mark.getCharsetName().startsWith(named.name())) {
                    warnings.add("the file was read as " + mark.getCharsetName()
                            + ", which its byte-order mark says, and not as " + named);
                }
                return Optional.of(Charset.forName(mark.getCharsetName()));
            }
        }
        return Optional.empty();
    }

    /** In UTF-16 each ASCII character has a zero byte, always on the same side. Other text has none. */
    private static Optional<Charset> byZeros(String head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) <= head.length() / 16
                ? Optional.empty()
                : Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
    }
}
