package org.cmvbt.jepsen.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.cmvbt.formats.internal.history.HistoryFile;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.register.SimulatedRegister;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.jepsen.internal.transaction.SimulatedStore;
import org.cmvbt.jepsen.internal.transaction.SimulatedStore.Workload;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class JepsenFileTest {
    private static final String WRITE = "{:process 0 :type :invoke :f :write :value 1}\n";

    private static TextLines text(String text) throws IOException {
        return HistoryFile.open(new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8)), null);
    }

    /** Reads a text that may be written with single quotes. */
    public static JepsenFile read(String history) throws IOException {
        try (TextLines text = text(history)) {
            return JepsenFile.read(text, JepsenSyntax.of(text).orElseThrow());
        }
    }

    public static Judgement judge(String history, Level level) throws IOException {
        return read(history).judge(level, new Budget(Duration.ofHours(1), 1L << 30));
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        {:process 0, :type :invoke, :f :cas, :key 7, :value [nil 1]}
        {:process :nemesis, :type :info, :f :start, :value {:10.0.0.1 #{"n2"}}}
        {:process 0, :type :info, :f :cas, :key 7, :value :timed-out, :error #object[Socket 0x1f "a;b"], :p 1/2}
        {:process 1, :type :invoke, :f :read, :key 7}
        {:process 1, :type :ok, :f :read, :key 7N, :value 1.0, :at #inst "2020-01-01", :rate ##Inf}""", """
        ; a comment
        [ ; another
         #jepsen.history.Op{:index 0, :time 9, :type :invoke, :process 0, :f :cas, :value [7 [nil 1]]}
         #_{:process 5} {:process :checker, :type :invoke, :f :audit} {:process -1, :type :info, :f :kill}
         #jepsen.history.Op{:type :info, :process 0, :f :cas, :error "two
         lines"} {:type :invoke, :process 1, :f :read, :value [7 nil]}
         {:type :ok, :process 1, :f :read,
          :value [7 1]}]""", """
        {'process':'a','type':'invoke','f':'cas','key':7,'value':[null,1],'start':3}
        {'process':'nemesis','type':'info','f':'start','value':{'a':[]}}
        {'Process':'a','Type':'INFO'}

        {'process':'b','type':':invoke','f':'read','key':7}
        {'process':'b','type':'ok','f':'read','value':1e0}""", """
        [
          {
            'process': 0, 'type': 'invoke', 'f': 'cas', 'value': [7, [null, 1]]
          },
          {'process':0,'type':'info'},{'process':1,'type':'invoke','f':'read','value':[7,null]},
          {'process':1,'type':'ok','f':'read','value':[7,1]}
        ]""", """
        [2020-01-01 10:00:00] INFO jepsen.core - Running test with {:nodes 5}
        INFO [2020-01-01 10:00:01,5] jepsen worker 0 - jepsen.util 0\t:invoke\t:cas\t[7 [nil 1]]
        INFO  jepsen.util - :nemesis\t:info\t:start\tCut off {"n1
        INFO  jepsen.util - 0   :info   :cas    indeterminate: 3 :ok (
        \tat java.net.Socket.connect(Socket.java:589)
        1\t:invoke\t:read\t[7 nil]
        1\t:ok\t:read\t[7 1]\tand a remark
        INFO  jepsen.core - Analyzing
        1\t:ok\t:read\t[7 1]""", """
        10:00:01 INFO {:process 0, :type :invoke, :f :cas, :value [7 [nil 1]]}
        10:00:02 INFO {:process 0, :type :info, :f :cas}
        10:00:03 INFO {'process':1,'type':'invoke','f':'read','value':[7,null]}
        {:process 1, :type :ok, :f :read, :value [7 1]}"""})
    void everySpellingGivesTheSameCalls(String history) throws IOException {
        assertThat(read(history).calls())
                .isEqualTo(List.of(
                        new ClientCall<>(1, 1, 2, Outcome.UNKNOWN, RegisterAccess.cas(7L, null, 1L)),
                        new ClientCall<>(2, 3, 4, Outcome.OK, RegisterAccess.read(7L, 1L))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{'op':'get','key':1,'start':0,'end':1,'process':0,'type':'ok','f':'read'}",
                "\n {'type':'invoke','OP':'get','key':'0 :ok :read 1','start':0,'end':1}",
                "[{'op':'get','type':'ok'}]",
                "{\n'type':'ok',\n'op':'get'}",
                "{'key':1,'start':0,'end':1}",
                "# a title\n{'op':'get','key':'0 :ok :read 1'}",
                "// a remark\n[{'process':0,'type':'ok'}]",
                "no history at all"
            })
    void aVersionedHistoryIsNotTakenForOneOfJepsen(String history) throws IOException {
        try (TextLines text = text(history)) {
            assertThat(JepsenSyntax.of(text)).isEmpty();
        }
    }

    @Test
    void aCallHasTheLinesOfItsTwoEvents() throws IOException {
        JepsenFile file = read("\n; note\n" + WRITE + "\n{:process 0\n:type :ok}\n" + WRITE);
        assertThat(file.calls()).extracting(file::place).containsExactly("lines 3 and 5", "line 7");
        assertThat(file.calls()).extracting(ClientCall::outcome).containsExactly(Outcome.OK, Outcome.UNKNOWN);
    }

    @Test
    void theLogsOfProcessesThatWereJoinedGoByTheirTimes() throws IOException {
        String joined = """
                {:process 0 :type :invoke :f :write :value 1 :time 30} {:process 0 :type :ok :time 40}
                {:process 1 :type :invoke :f :read :time 10} {:process 1 :type :ok :value nil :time 20}""";
        assertThat(judge(joined, Level.SNAPSHOT)).returns(Verdict.HOLDS, Judgement::verdict);
        assertThat(read(joined).warnings()).singleElement().asString().contains("ordered by their times");
        assertThat(judge(joined.replace(":time", ":other"), Level.SNAPSHOT)).isInstanceOf(Judgement.Violated.class);
    }

    @Test
    void transactionsWithoutInvocationsAllOverlap() throws IOException {
        JepsenFile file =
                read("{:process 0 :type :ok :value [[:append 1 1]]} {:process 0 :type :ok :value [[:r 1 []]]}");
        assertThat(file.calls()).hasSize(2);
        assertThat(ClientCall.anyPrecedes(file.calls())).isFalse();
    }

    @Test
    void whatIsWrittenReadsBackWithItsResultsAndItsOrder() throws IOException {
        Random random = new Random(1);
        for (List<? extends ClientCall<?>> calls : List.of(
                new SimulatedRegister(3, 2, 3, 0.2).history(60, random),
                new SimulatedStore(Level.SNAPSHOT, Workload.LISTS_AND_DELETES, 3, random).history(60, 3, 0.2),
                new SimulatedStore(Level.SNAPSHOT, Workload.BLIND_WRITES, 3, random).history(60, 3, 0.2))) {
            StringWriter out = new StringWriter();
            JepsenWriter.write(calls, out);
            assertThat(essence(read(out.toString()).calls())).containsExactlyInAnyOrderElementsOf(essence(calls));
        }
    }

    private static List<String> essence(List<? extends ClientCall<?>> calls) {
        return calls.stream()
                .map(call -> call.describe() + " after "
                        + calls.stream()
                                .filter(other -> other.end() < call.start())
                                .count())
                .collect(Collectors.toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {:process 0 :type :done}                               | type must be invoke, ok, fail or info, but is :done
            {:type :invoke :f :read}                               | process must be an integer or a name
            {:process 0 :type :invoke :f :read}                    | while that of line 1 is open
            {:process 1 :type :ok :f :read}                        | has not invoked one
            {:process 0 :type :ok :f :read}                        | f must be :write as in its invocation on line 1
            {:process 0 :type :ok :key 2}                          | key must be nil as in its invocation
            {:process 1 :type :invoke :f :add :value 1}            | f must be read, write, cas or txn, but is :add
            {:process 1 :type :invoke :f :write}                   | a write must have a value
            {:process 1 :type :invoke :f :cas :value 1}            | must be [expected new], but is 1
            {:process 1 :type :invoke :f :write :value 0x1}        | 0x1, which is not valid EDN
            {:process 1 :type :invoke :f :write :value {}}         | but is a map or a set
            {:process 1 :type :invoke :f :write :value 1e99999}    | limit of 10,000 digits
            {:process 1 :type :invoke :value [[:r 1 nil]]}         | both transactions
            {:process 1 :type :invoke :value [[:inc 1 1]]}         | a step must be
            {:process 1 :type :invoke :value [[:append 1 nil]]}    | what is appended must be
            {:process 1 :type :invoke :value [[:scan [2 1] nil]]}  | above its end
            {:process 1 :type :invoke :value [[:scan [1 :a] nil]]} | keys must be all integers
            {:process 1 :process 2}                                | :process is given twice
            {:process 1 :type}                                     | expected a value, but found }
            {:process 1 :value [1}                                 | expected a value, but found }
            {:process 1 :type :invoke                              | is not complete
            {:process 1 :value 'ab                                 | not valid EDN
            hello                                                  | expected a map for each event
            """)
    void aMalformedEventIsNamedWithItsCause(String event, String cause) {
        assertRefused(WRITE + "\n" + event + "\n{:process 0 :type :ok}", 3, cause);
    }

    @Test
    void soIsOneInJsonOrInALog() {
        String json = "{'process':0,'type':'invoke','f':'read'}";
        assertRefused(json + "\n{'process':0,\n" + json, 2, "runs on to line 3");
        assertRefused(json + "\n{'process':0,", 2, "is not complete");
        assertRefused("[" + json + ",\n7]", 2, "expected an object");
        assertRefused("[\n" + json + "\n", 2, "is not closed");
        assertRefused("[\n" + WRITE, 2, "is not closed");
        assertRefused("0 :invoke :read nil\nINFO jepsen.util - 0 :okay :read 1", 2, "expected a whole event");
        assertRefused("INFO " + WRITE + "INFO {:type :ok,\n:process 0}", 2, "expected a whole event");
        assertRefused("0 :invoke :read nil\n0 :ok :read", 2, "cut short");
    }

    @Test
    void keysInValuesMustBeThereThroughout() {
        assertRefused("0 :invoke :read [1 nil]\n1 :invoke :write 5", 2, "[key value], as elsewhere");
        assertRefused("0 :invoke :read [1 nil]\n0 :ok :read [2 5]", 2, "the key must be 1");
    }

    @Test
    void aReadMustTellWhichWriteItSaw() {
        String first = "0 :invoke :txn [[:w 1 5]]\n";
        assertRefused(first + "1 :invoke :txn [[:w 1 5]]", 2, "unique values; the other write is on line 1");
        assertRefused(first + "1 :invoke :txn [[:append 1 6]]", 2, "both w and append");
    }

    @Test
    void nestingAndNumbersAreLimited() throws IOException {
        assertThat(read(WRITE.replace("}", " :x " + "[".repeat(63) + "]".repeat(63) + "}"))
                        .calls())
                .hasSize(1);
        assertRefused("{:x " + "[".repeat(64), 1, "limit of 64 levels");
        assertRefused("{:x " + "#_".repeat(100_000), 1, "limit of 64 levels");
        assertRefused("{:x " + "#_[".repeat(100_000), 1, "limit of 64 levels");
        assertRefused("{'type':" + "[".repeat(100_000), 1, "limit of 64 levels");
        assertRefused("{:x " + "1".repeat(10_001) + "}", 1, "limit of 10,000 digits");
    }

    @Test
    void aListWithoutEventsIsNoPass() {
        assertThatThrownBy(() -> read("[]")).hasMessageContaining("the file is empty");
    }

    private static void assertRefused(String history, int line, String cause) {
        assertThatThrownBy(() -> judge(history, Level.SNAPSHOT))
                .isInstanceOf(MalformedTextException.class)
                .hasMessageStartingWith("line " + line + ": ")
                .hasMessageContaining(cause);
    }
}
