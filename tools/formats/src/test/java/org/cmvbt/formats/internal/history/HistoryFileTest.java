package org.cmvbt.formats.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cmvbt.formats.internal.json.JsonLine;
import org.cmvbt.formats.internal.json.JsonScalars;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.HistoryWriter;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.model.internal.history.Rule;
import org.cmvbt.model.internal.history.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFileTest {
    private static final String GET = "{'op':'get','key':1,'start':0,'end':1}";

    /** Reads JSON that may be written with single quotes. */
    private static HistoryFile read(String text) throws IOException {
        return HistoryFile.read(HistoryFile.open(
                new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8)), null));
    }

    private static String put(String key, String value, int version) {
        return "{'op':'put','key':%s,'value':%s,'start':0,'end':1,'applied':true,'version':%s}\n"
                .formatted(key, value, version);
    }

    /** Judges a history that writes the keys, and then scans them in the order given. */
    private static Optional<Rule> scanOf(List<String> keys) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < keys.size(); i++) {
            text.append(put(keys.get(i), "0", i + 1));
        }
        String rows = keys.stream().map(key -> "[" + key + ",0]").collect(Collectors.joining(","));
        text.append("{'op':'scan','snapshot':'fresh','version':99,'start':2,'end':3,'rows':[" + rows + "]}");
        return Judge.judge(read(text.toString()).history()).map(Violation::rule);
    }

    @Test
    void integerKeysOfAnySizeAreInNumericOrder() throws IOException {
        String huge = "9".repeat(JsonScalars.LONGEST_NUMBER);
        assertThat(scanOf(List.of(
                        "-9223372036854775809",
                        "-9223372036854775808",
                        "-1",
                        "9",
                        "10",
                        "9223372036854775807",
                        "9223372036854775808",
                        "18446744073709551616",
                        huge)))
                .isEmpty();
        assertThat(scanOf(List.of("9223372036854775808", "1"))).contains(Rule.SCAN_CONTENT);
    }

    @Test
    void stringKeysAreInCodePointOrder() throws IOException {
        assertThat(scanOf(List.of("''", "'10'", "'9'", "'Z'", "'a'", "'ab'", "'\\uff5e'", "'😀'")))
                .isEmpty();
        assertThat(scanOf(List.of("'😀'", "'\\uff5e'"))).contains(Rule.SCAN_CONTENT);
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            1, 1.0, true
            100, 1e2, true
            0, -0.0, true
            0.5, 0.50, true
            100000000000000000000, 1e20, true
            'é', '\\u00e9', true
            false, false, true
            1, '1', false
            1, true, false
            true, 'true', false
            false, null, false
            '', null, false
            9007199254740993, 9007199254740992, false
            0.1, 0.10000000000000001, false
            """)
    void valuesAreEqualIfTheyAreTheSameScalar(String written, String found, boolean equal) throws IOException {
        HistoryFile file = read(put("1", written, 1) + "{'op':'get','key':1,'start':2,'end':3,'result':" + found + "}");
        assertThat(Judge.judge(file.history()).isEmpty()).isEqualTo(equal);
    }

    @Test
    void unknownFieldsAndTheSpellingOfAnOperationDoNotMatter() throws IOException {
        assertThat(read(" { 'thread':{'op':[{'key':2}]}, 'end':1, 'start':0, 'key':1, 'op':'GET', 'result':null }\t")
                        .history()
                        .operations())
                .isEqualTo(read(GET).history().operations());
    }

    @Test
    void aFieldNameInAnotherLetterCaseCountsUnlessTheLowerCaseOneIsThere() throws IOException {
        assertThat(read("{'Op':'get','KEY':2,'key':1,'Start':0,'End':1,'Result':5}")
                        .history()
                        .operations())
                .isEqualTo(read(GET.replace("}", ",'result':5}")).history().operations());
    }

    @Test
    void linesCountBlankOnesAndTellEqualOperationsApart() throws IOException {
        HistoryFile file = read("\n" + put("1", "1", 1) + " \r\n" + put("1", "1", 1));
        assertThat(Judge.judge(file.history()).orElseThrow().operations())
                .map(file::lineOf)
                .containsOnly(2L, 4L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                        | "op" must be put, insert
            {'op':'gte','key':1,'start':0,'end':1}                    | but is "gte"
            {'op':'get','start':0,'end':1}                            | "key" must be an integer or a string, but is missing
            {'op':'get','key':1.5,'start':0,'end':1}                  | but is 1.5
            {'op':'get','key':'1','start':0,'end':1}                  | an integer like the first key, on line 1
            {'op':'get','key':1,'key':2,'start':0,'end':1}            | "key" is given twice
            {'op':'get','key':1,'start':0.5,'end':1}                  | "start" must be an integer
            {'op':'get','key':1,'start':0}                            | "end" must be an integer
            {'op':'get','key':1,'start':2,'end':1}                    | "end" must be at least "start"
            {'op':'get','key':1,'start':0,'end':9223372036854775808}  | limit of 64 bits
            {'op':'get','key':1,'start':0,'end':1,'result':{}}        | but is an object
            {'op':'get','key':1,'start':0,'end':1,'result':NaN}       | not valid JSON near column
            {'op':'get','key':1e999999999,'start':0,'end':1}          | limit of 10,000 digits
            {'op':'get','key':1e99999999999,'start':0,'end':1}        | limit of 10,000 digits
            {'op':'get','key':1,'start':0,'end':1}{'op':'get'}        | it is followed by
            {'op':'get','key':1,'start':0,'end':1                     | the line ends inside
            {'op':'get','thread':[[1,                                 | the line ends inside
            {'op':'ge                                                 | the line ends inside
            [{'op':'get','key':1,'start':0,'end':1}]                  | expected one JSON object a line
            {'op':'put','key':1,'start':0,'end':1,'applied':true}     | "value" must be
            {'op':'replace','key':1,'value':1,'start':0,'end':1}      | "expected" must be
            {'op':'delete','key':1,'start':0,'end':1,'version':1}     | "applied" must be true or false
            {'op':'delete','key':1,'start':0,'end':1,'applied':true}  | "version" must be an integer
            {'op':'scan','snapshot':'old','version':0}                | "snapshot" must be latest, fresh or at
            {'op':'scan','snapshot':'at','version':-1}                | "version" must be 0 or more
            {'op':'scan','snapshot':'at','version':0,'from':2,'to':1} | "from" is above "to"
            {'op':'scan','snapshot':'at','version':0,'from':'a'}      | "from" must be an integer like
            {'op':'scan','snapshot':'at','version':0,'start':0,'end':1}                   | "rows" must be an array
            {'op':'scan','snapshot':'at','version':0,'start':0,'end':1,'rows':[[1]]}      | row 1 must be a [key, value] pair
            {'op':'scan','snapshot':'at','version':0,'start':0,'end':1,'rows':[[1,null]]} | the value of row 1 must be
            """)
    void aMalformedLineIsNamedWithItsCause(String line, String cause) {
        assertRefusedAtLine3(line, cause);
    }

    @Test
    void nestingAndNumbersAreLimited() throws IOException {
        int levels = JsonLine.DEEPEST_NESTING - 1;
        assertThat(read(GET.replace("}", ",'x':" + "[".repeat(levels) + "]".repeat(levels) + "}"))
                        .history()
                        .operations())
                .hasSize(1);
        assertRefusedAtLine3("{'x':" + "[".repeat(levels + 1), "limit of 64 levels");
        assertRefusedAtLine3("{'rows':" + "[".repeat(100_000), "limit of 64 levels");
        assertRefusedAtLine3("{'key':".repeat(100_000), "limit of 64 levels");
        assertRefusedAtLine3("{'key':" + "1".repeat(JsonScalars.LONGEST_NUMBER + 1) + "}", "limit of 10,000 digits");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n \r\n", "\uFEFF"})
    void aFileWithoutOperationsIsNoPass(String text) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(MalformedTextException.class)
                .hasMessageContaining("empty");
    }

    @Test
    void theWriterShowsKeysAsTheHistorySpellsThem() throws IOException {
        List<Operation<Long, String>> operations = List.of(
                new Write<>(Write.Kind.REPLACE, -1L, "a", "é\n", 0, 5, false, 0, null),
                new Scan<>(Scan.Source.AT, 2, 1L, null, 6, 7, new Rows.Listed<>(List.of(Map.entry(-1L, "b")))));
        StringWriter text = new StringWriter();
        HistoryWriter.write(
                new History<>(operations, Long::compareUnsigned, key -> new BigInteger(Long.toUnsignedString(key))),
                text);
        assertThat(text).hasToString("""
                {"op":"replace","key":18446744073709551615,"expected":"a","value":"\\u00E9\\n","start":0,"end":5,"applied":false,"previous":null}
                {"op":"scan","snapshot":"at","version":2,"from":1,"to":null,"start":6,"end":7,"rows":[[18446744073709551615,"b"]]}
                """);
    }

    private static void assertRefusedAtLine3(String line, String cause) {
        assertThatThrownBy(() -> read(GET + "\n\n" + line + "\n" + GET))
                .isInstanceOf(MalformedTextException.class)
                .hasMessageStartingWith("line 3: ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("Feature");
    }
}
