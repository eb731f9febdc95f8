package org.cmvbt.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextLinesTest {
    private static final int LIMIT = 100_000;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private List<String> lines(byte[] bytes) throws IOException {
        return lines(bytes, null);
    }

    private List<String> lines(byte[] bytes, @Nullable Charset named) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextLines text = new TextLines(new ByteArrayInputStream(bytes), named, LIMIT)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                lines.add(line);
                assertThat(text.lineNumber()).isEqualTo(lines.size());
            }
        }
        return lines;
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true", "UTF-32BE, true"})
    void everyEncodingGivesTheSameLines(Charset charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "表 one\r\n\nzoë 😀\rlast";
        assertThat(lines(text.getBytes(charset))).containsExactly("表 one", "", "zoë 😀", "last");
        assertThat(lines(text.getBytes(charset), charset)).containsExactly("表 one", "", "zoë 😀", "last");
    }

    @Test
    void charactersAndLineEndsMayStraddleTheBuffer() throws IOException {
        // Seven bytes a line, so that over seven buffers the cut falls on each of them.
        assertThat(lines("😀a\r\n".repeat(70_000).getBytes(UTF_8))).isEqualTo(Collections.nCopies(70_000, "😀a"));
    }

    @Test
    void joinedFilesLoseEachByteOrderMark() throws IOException {
        assertThat(lines("\uFEFFa\n\uFEFFb\n".getBytes(UTF_8))).containsExactly("a", "b");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, é", "windows-1250, Łódź", "Shift_JIS, 表"})
    void anotherEncodingIsRefusedWithItsLineAndTheFlagAtAnyPlaceInTheBuffer(Charset charset, String word) {
        for (int before : List.of(0, 1, 4_095, 4_096, 32_767, 32_768, 100_000)) {
            byte[] bytes = ("x\n".repeat(before) + word + "\nmore\n").getBytes(charset);
            assertThatThrownBy(() -> lines(bytes))
                    .hasMessageStartingWith("line " + (before + 1) + ": it is not UTF-8")
                    .hasMessageContaining("--encoding windows-1252");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1f8b0800", "504b03041400", "fd377a585a00", "28b52ffd", "0000", "61006200"})
    void whatIsCompressedOrBinaryOrUnmarkedUtf16IsRefused(String start) {
        assertThatThrownBy(() -> lines(HexFormat.of().parseHex(start)))
                .hasMessageStartingWith("line 1: it is not UTF-8");
    }

    @Test
    void theReplacementCharacterItselfIsText() throws IOException {
        assertThat(lines("\uFFFD".getBytes(UTF_8))).containsExactly("\uFFFD");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x81, 0x8D, 0x8F, 0x90, 0x9D})
    void aByteThatWindows1252LeavesUndefinedIsRefused(int undefined) {
        byte[] bytes = {(byte) 0xE9, '\n', (byte) undefined};
        assertThatThrownBy(() -> lines(bytes, WINDOWS)).hasMessageStartingWith("line 2: it is not windows-1252");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, windows-1250, Łódź",
        "IBM850, IBM850, Müller",
        "Shift_JIS, Shift_JIS, 表",
        "UTF-32BE, UTF-32BE, zoë",
        "UTF-16LE, UTF-16LE, zoë"
    })
    void aNamedEncodingIsTaken(Charset written, Charset named, String word) throws IOException {
        assertThat(lines((word + "\n").repeat(30_000).getBytes(written), named))
                .isEqualTo(Collections.nCopies(30_000, word));
    }

    @Test
    void aByteOrderMarkOverrulesTheNamedEncoding() throws IOException {
        assertThat(lines("\uFEFFzoë".getBytes(UTF_8), WINDOWS)).containsExactly("zoë");
    }

    @Test
    void aFileCutInsideACharacterIsRefused() {
        assertThatThrownBy(() -> lines(Arrays.copyOf("\uFEFFa\nbc".getBytes(UTF_16LE), 9)))
                .hasMessageStartingWith("line 2: ");
        assertThatThrownBy(() -> lines(Arrays.copyOf("é\né".getBytes(UTF_8), 4)))
                .hasMessageStartingWith("line 2: ");
    }

    @Test
    void anEndlessLineIsRefusedAtTheLimit() throws IOException {
        assertThat(lines("x".repeat(LIMIT).getBytes(UTF_8))).hasSize(1);
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                Arrays.fill(bytes, offset, offset + length, (byte) 'x');
                return length;
            }
        };
        assertThatThrownBy(new TextLines(endless, null, LIMIT)::readLine)
                .hasMessage("line 1: it is longer than the limit of 100,000 characters");
    }
}
