package org.cmvbt.model.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextLinesTest {
    private static final int LIMIT = 100_000;

    private static List<String> lines(byte[] bytes) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextLines text = new TextLines(new ByteArrayInputStream(bytes), LIMIT)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                lines.add(line);
                assertThat(text.lineNumber()).isEqualTo(lines.size());
            }
        }
        return lines;
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true"
    })
    void everyEncodingGivesTheSameLines(Charset charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "表 one\r\n\nzoë 😀\rlast";
        assertThat(lines(text.getBytes(charset))).containsExactly("表 one", "", "zoë 😀", "last");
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

    @Test
    void aLegacyCodePageIsRefusedAtItsFirstOddByte() {
        assertThatThrownBy(() -> lines(("plain\n".repeat(20_000) + "zoë\n").getBytes(ISO_8859_1)))
                .hasMessage("line 20001: the byte 0xEB is not valid UTF-8; save the file as UTF-8");
    }

    @Test
    void aFileCutInsideACharacterIsRefused() {
        assertThatThrownBy(() -> lines(Arrays.copyOf("a\nbc".getBytes(UTF_16LE), 7)))
                .hasMessageStartingWith("line 2: ");
        assertThatThrownBy(() -> lines(Arrays.copyOf("a\né".getBytes(UTF_8), 3)))
                .hasMessageStartingWith("line 2: ");
    }

    @Test
    void binaryDataIsRefused() {
        assertThatThrownBy(() -> lines(new byte[100])).hasMessageContaining("not a text file");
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
        assertThatThrownBy(new TextLines(endless, LIMIT)::readLine)
                .hasMessage("line 1: it is longer than the limit of 100,000 characters");
    }
}
