package org.cmvbt.formats.internal.workload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.formats.internal.workload.WorkloadFile.SizeLimit;
import org.cmvbt.model.internal.workload.KeyType;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadFileTest {
    private static final SizeLimit NO_LIMIT = (operations, characters) -> {};

    private static final String CLEAN = "insert 1 \"é b\"\nupdate 2\ndelete 1\n";
    private static final List<String> MEANING = List.of("INSERT 1 é b", "UPDATE 2 2", "DELETE 1 null");

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "# start\r\n\r\n  INSERT\u00a01   \"é b\" # why\r\nUpdate 2 #later\r\ndelete 1",
                "insert,1,é b\nupdate,2,\ndelete,1,old",
                "insert , 1 , é b ,,\n,,\nupdate,2\ndelete,1",
                ",insert,1,é b\n,update,2\n,delete,1",
                "insert\t1\té b\nupdate\t2\t# later\n\t\t\ndelete\t1\t",
                "sep=;\nOp;Key;Value\ninsert;1;é b\nupdate;2;\ndelete;1;",
                "\"op\",\"key\",\"value\"\n\"insert\",\"1\",\"é b\"\n\"update\",\"2\",\"\"\n\"delete\",\"1\",\"\"",
                "Updates for the week,,\n,,\nop,key,value\ninsert,1,é b\nop,key,value\nupdate,2,\ndelete,1,",
                "note|value|key|operation\n#a|é b|1|insert\nb||2|update\n# a comment\n||1|delete",
                "\" insert \",\u00a01\u00a0,\"é b\"\nupdate,2\ndelete,1",
                "Our stock\nInput data\nUpdates\nWeek 12\nop,key,value\ninsert,1,é b\nupdate,2,\ndelete,1,",
                "My workload\nop key value\ninsert 1 \"é b\"\nupdate 2\ndelete 1"
            })
    void everyWayToTypeOrSaveItMeansTheSame(String text) throws IOException {
        WorkloadFile file = read(text);
        assertThat(meaning(file)).isEqualTo(MEANING);
        assertThat(file.keys()).isEqualTo("numbers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void wideTextIsNotTakenForBinary(String encoding, @TempDir Path folder) throws IOException {
        Charset charset = Charset.forName(encoding);
        Path file = Files.writeString(folder.resolve("text.dat"), "\ufeff" + CLEAN, charset);
        assertThat(meaning(WorkloadFile.read(file, null, NO_LIMIT))).isEqualTo(MEANING);
        Files.writeString(file, CLEAN, charset);
        assertThat(meaning(WorkloadFile.read(file, charset, NO_LIMIT))).isEqualTo(MEANING);
        if (!encoding.equals("UTF-8")) {
            assertThatIOException()
                    .isThrownBy(() -> WorkloadFile.read(file, null, NO_LIMIT))
                    .withMessageStartingWith("line 1: it is not UTF-8");
        }
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("insrt 1 a\nput 2 b", "line 1: unknown operation 'insrt'"),
                arguments("put 1 a\n\nreplace 1 b", "line 3: unknown operation 'replace'"),
                arguments("insrt 1 a\nop,key,value\nput,2,b", "line 1: 'insrt 1 a' looks like an operation"),
                arguments("remove,k\nop,key,value\nput,2,b", "line 1: 'remove,k' looks like an operation"),
                arguments("op,key,value\n,1,a", "line 2: no operation"),
                arguments("op,key,amount\nput,1,2", "line 1: the header has 'amount' after the key"),
                arguments("op,vlaue,key\nput,a,1", "line 1: the header has 'vlaue', and no column 'value'"),
                arguments("op,key,\nput,1,a", "line 2: 'a' stands after the key, in a column without a name"),
                arguments("op,key,key\nput,1,2", "line 1: the header has two columns for 'key'"),
                arguments("op,key,value\nput,1,2,5", "line 2: unexpected '5' after the value"),
                arguments("put New York 5", "line 1: unexpected '5' after the value"),
                arguments("delete New York", "line 1: unexpected 'York' after the key"),
                arguments("put 1, a", "line 1: the key '1,' ends in a comma"),
                arguments("put", "line 1: 'put' has no key"),
                arguments("put,1,\"a\nput,2,b", "line 1: a double quote opens"),
                arguments("put 1 \"a b", "line 1: a double quote opens"),
                arguments("\u001b[2J 1", "line 1: unknown operation '\\u001b[2J'"),
                arguments("# nothing\n", "it holds no operations"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void mistakeIsNamedWithItsLine(String text, String message) {
        assertThatIOException().isThrownBy(() -> read(text)).withMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "insrt apples two words\nop,key,value",
                "insert apples \"two words\"\nop,key,value",
                "insert apples red # why\nop,key,value",
                "insert apples two words\nop key value",
                "remove apples\nop key value",
                "add 5 a\nop,key,value",
                "insert;k;a;note\nop,key,value",
                "ptu apples\nop,key,value",
                "insrt\nop,key,value",
                "ins3rt,k,a,note\nop,key,value,note",
                "Insert,k,a,note\nop,key,value,note",
                "Insert\tk\ta\tnote\nop\tkey\tvalue\tnote",
                "Insert apples \"two words\"\nop,key,value",
                "Insrt apples red\nop,key,value",
                "SET k a\nop,key,value",
                "k put a\nkey op value",
                "Set up the stock,put,k\nnote,op,key",
                "a,k,put.\nvalue,key,op"
            })
    void operationAboveTheHeaderIsNeverTakenForATitle(String text) {
        assertThatIOException()
                .isThrownBy(() -> read(text))
                .withMessageStartingWith("line 1: ")
                .withMessageContaining("looks like an operation");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Set up",
                "Upsert test",
                "Get started",
                "Scan 2026",
                "Cut",
                "Updates,,",
                "our stock",
                "Out of order keys",
                "Updates for the week",
                "Update stock,March 2026,",
                "Insert heavy test workload"
            })
    void titleThatOnlyBeginsLikeAnOperationIsATitle(String title) throws IOException {
        for (String table : List.of("op,key,value\nput,1,a", "op key value\nput 1 a")) {
            assertThat(meaning(read(title + "\n" + table))).containsExactly("PUT 1 a");
        }
    }

    @Test
    void everyLineThatIsSkippedAsATitleIsNamed() throws IOException {
        assertThat(read("Author,Jane\n# a comment\n,,\npyr 1 a\nop,key,value\nput,1,a")
                        .warnings())
                .containsExactly(
                        "line 1 was skipped as a title: 'Author,Jane'", "line 4 was skipped as a title: 'pyr 1 a'");
    }

    @Test
    void titleWithoutAHeaderIsToldWhatItNeeds() {
        assertThatIOException()
                .isThrownBy(() -> read("Stock report,,\n,,\nput,1,a"))
                .withMessageStartingWith("line 1: unknown operation 'Stock'")
                .withMessageContaining("A title needs #");
    }

    @Test
    void tableAsExcelSavesItOnWindowsIsRefusedWithTheFlagToAdd() {
        byte[] table = "op;key;value\r\ninsert;1;\"a\r\né b\"\r\n".getBytes(Charset.forName("windows-1252"));
        assertThatIOException()
                .isThrownBy(() -> read(table))
                .withMessageStartingWith("line 3: ")
                .withMessageContaining("--encoding windows-1252");
    }

    @Test
    void fileWithANamedEncodingIsText() throws IOException {
        Charset named = Charset.forName("UTF-32BE");
        assertThat(meaning(WorkloadFile.read(new ByteArrayInputStream(CLEAN.getBytes(named)), named, NO_LIMIT)))
                .isEqualTo(MEANING);
    }

    @Test
    void quotedCellMayHoldSeparatorsQuotesAndLineBreaks() throws IOException {
        assertThat(meaning(read("put,\"a,\"\"b\"\"\",\"one\n\n# two\"\nput,5\" nail,#f00")))
                .containsExactly("PUT a,\"b\" one\n\n# two", "PUT 5\" nail #f00");
    }

    @Test
    void oneKeyThatIsNoPlainIntegerMakesAllKeysText() throws IOException {
        WorkloadFile file = read("put 7 7\nput 007 007");
        assertThat(file.keys()).isEqualTo("text, since '007' on line 2 is not a plain integer");
        assertThat(file.workload().requests().stream().<Object>flatMap(r -> Stream.of(r.key(), r.value())))
                .containsExactly("7", 7L, "007", "007");
    }

    @Test
    void integerKeysMayHaveAnySize() throws IOException {
        assertThat(read("put -1\nput 18446744073709551616").workload().requests().stream()
                        .<Object>map(Request::key))
                .containsExactly(BigInteger.valueOf(-1), BigInteger.TWO.pow(64));
    }

    @Test
    void textKeysSortByCodePoint() {
        assertThat(List.of("", "a", "a\0", "\ue000", "😀", "😁")).isSortedAccordingTo(KeyType.TEXT.order());
    }

    @Test
    void binaryKeysAreLittleEndianAndUnsigned() throws IOException {
        WorkloadFile file = read(hex("00 0201000000000000 01 ffffffffffffffff 02 0201000000000000"));
        assertThat(meaning(file)).containsExactly("INSERT 258 1", "UPDATE 18446744073709551615 2", "DELETE 258 null");
        assertThat(KeyType.UNSIGNED.order().compare(258L, -1L)).isNegative();
    }

    @Test
    void damagedBinaryRecordIsNamedWithItsPlace(@TempDir Path folder) throws IOException {
        assertThatIOException()
                .isThrownBy(() -> read(hex("00 0100000000000000 01 0100")))
                .withMessage("record 2, at byte 9: cut off after 3 of its 9 bytes");
        Path file = Files.write(folder.resolve("bad.dat"), hex("ff 0100000000000000"));
        assertThatIOException()
                .isThrownBy(() -> WorkloadFile.read(file, null, NO_LIMIT))
                .withMessageStartingWith("record 1, at byte 0: unknown operation 255");
    }

    @Test
    void binaryFileTellsItsSizeBeforeItIsRead(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("large.dat"), new byte[9 * 50_000]);
        assertThatThrownBy(() -> WorkloadFile.read(file, null, (operations, characters) -> {
                    throw new IllegalStateException("refused " + operations);
                }))
                .hasMessage("refused 50000");
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static WorkloadFile read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static WorkloadFile read(byte[] bytes) throws IOException {
        return WorkloadFile.read(new ByteArrayInputStream(bytes), null, NO_LIMIT);
    }

    private static List<String> meaning(WorkloadFile file) {
        return meaning(file.workload());
    }

    private static <K, V> List<String> meaning(Workload<K, V> workload) {
        return workload.requests().stream()
                .map(r -> r.kind() + " " + workload.keyType().written().apply(r.key()) + " " + r.value())
                .toList();
    }
}
