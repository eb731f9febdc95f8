package org.cmvbt.model.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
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

    private final List<String> warnings = new ArrayList<>();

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
            warnings.addAll(text.warnings());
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
        assertThat(lines(text.getBytes(charset), charset)).containsExactly("表 one", "", "zoë 😀", "last");
        assertThat(warnings).isEmpty();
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
    void bytesThatAreNotUtf8AreReadAsWindows1252WithOneWarning() throws IOException {
        assertThat(lines("plain\r\n5 € “zoë”\r\ncafé".getBytes(WINDOWS))).containsExactly("plain", "5 € “zoë”", "café");
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith("line 2 is not UTF-8")
                .contains("windows-1252", "0x80 is '€'");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, é, 1", "windows-1252, ðé, 1", "UTF-8, é, 0", "UTF-8, 😀, 0"})
    void theFirstAccentMayComeLateAndAtAnyPlaceInTheBuffer(Charset charset, String accent, int warned)
            throws IOException {
        for (int before = 2 * Decoder.BUFFER_SIZE - 5; before <= 2 * Decoder.BUFFER_SIZE; before++) {
            for (String last : List.of(accent, accent + " and more")) {
                warnings.clear();
                List<String> written = List.of("x".repeat(LIMIT), "x".repeat(before - LIMIT - 1) + last);
                assertThat(lines(String.join("\n", written).getBytes(charset))).isEqualTo(written);
                assertThat(warnings).hasSize(warned).allMatch(warning -> warning.startsWith("line 2 "));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, windows-1252, 0xC1 is not UTF-8",
        "windows-1252, UTF-8, 0xC3 begins a character of UTF-8",
    })
    void aFileThatMixesTheTwoIsRefusedWithBothPlaces(Charset first, Charset second, String clash) throws IOException {
        for (int between : List.of(0, 20_000)) {
            ByteArrayOutputStream joined = new ByteArrayOutputStream();
            joined.write(("plain\nzoë " + "plain\n".repeat(between)).getBytes(first));
            joined.write("Ávila\n".getBytes(second));
            assertThatThrownBy(() -> lines(joined.toByteArray()))
                    .hasMessageStartingWith("line " + (2 + between) + ": the file mixes encodings")
                    .hasMessageContainingAll(clash, "but line 2 has", "--encoding");
        }
    }

    @Test
    void windows1252ThatHappensToSpellUtf8NeedsItsName() throws IOException {
        byte[] greeting = "„Gruß“".getBytes(WINDOWS);
        assertThatThrownBy(() -> lines(greeting)).hasMessageContaining("mixes encodings");
        assertThat(lines(greeting, WINDOWS)).containsExactly("„Gruß“");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x81, 0x8D, 0x8F, 0x90, 0x9D})
    void aByteThatWindows1252LeavesUndefinedIsRefused(int undefined) {
        byte[] bytes = {(byte) 0xE9, '\n', (byte) undefined};
        String place = "line 2: the byte 0x%02X is ".formatted(undefined);
        assertThatThrownBy(() -> lines(bytes)).hasMessageStartingWith(place + "neither UTF-8 nor windows-1252");
        assertThatThrownBy(() -> lines(bytes, WINDOWS)).hasMessageStartingWith(place + "not valid windows-1252");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, windows-1250, Łódź",
        "IBM850, IBM850, Müller",
        "Shift_JIS, Shift_JIS, 表",
        "UTF-32BE, UTF-32BE, zoë",
        "UTF-16LE, UTF-16, zoë"
    })
    void aNamedEncodingIsTakenWithoutAWarning(Charset written, Charset named, String word) throws IOException {
        assertThat(lines((word + "\n").repeat(30_000).getBytes(written), named))
                .isEqualTo(Collections.nCopies(30_000, word));
        assertThat(warnings).isEmpty();
    }

    @Test
    void nothingIsGuessedInAFileThatIsMarkedOrNamedUtf8() {
        byte[] marked = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF, '\n', (byte) 0xE9};
        assertThatThrownBy(() -> lines(marked))
                .hasMessage("line 2: the byte 0xE9 is not valid UTF-8, the encoding in which the file begins");
        assertThatThrownBy(() -> lines("\né".getBytes(WINDOWS), UTF_8))
                .hasMessage("line 2: the byte 0xE9 is not valid UTF-8, the encoding that --encoding names");
    }

    @Test
    void aByteOrderMarkOverrulesTheNamedEncoding() throws IOException {
        assertThat(lines("\uFEFFzoë".getBytes(UTF_8), WINDOWS)).containsExactly("zoë");
        assertThat(warnings).singleElement().asString().contains("read as UTF-8", "not as windows-1252");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1f8b0800", "504b0304", "425a6839314159265359", "fd377a585a00", "28b52ffd"})
    void aCompressedFileIsNotTakenForText(String start) {
        assertThatThrownBy(() -> lines(HexFormat.of().parseHex(start))).hasMessageStartingWith("it is compressed");
    }

    @Test
    void aFileCutInsideACharacterIsRefused() {
        assertThatThrownBy(() -> lines(Arrays.copyOf("a\nbc".getBytes(UTF_16LE), 7)))
                .hasMessageStartingWith("line 2: ");
        assertThatThrownBy(() -> lines(Arrays.copyOf("é\né".getBytes(UTF_8), 4)))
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
        assertThatThrownBy(new TextLines(endless, null, LIMIT)::readLine)
                .hasMessage("line 1: it is longer than the limit of 100,000 characters");
    }
}
