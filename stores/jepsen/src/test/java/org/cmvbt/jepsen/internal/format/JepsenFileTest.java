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
import org.cmvbt.jepsen.internal.format.Interpretation.Order;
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
        return read(history, new Interpretation(null, null));
    }

    private static JepsenFile read(String history, Interpretation interpretation) throws IOException {
        try (TextLines text = text(history)) {
            return new JepsenFile(text, JepsenSyntax.of(text).orElseThrow(), interpretation);
        }
    }

    public static Judgement judge(String history, Level level) throws IOException {
        return read(history).judge(level, new Budget(Duration.ofHours(1), 1L << 30));
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        {:process 0, :type :invoke, :f :cas, :key 7, :value [nil 1]}
        {:process :nemesis, :type :info, :f :start, :value {:10.0.0.1 #{"n2"}}}
        {:process 0, :type :info, :f :cas, :key 7, :value :timed-out, :error #object[Socket 0x1f "a;b"], :p 1/2, :q #"\\d\\"}"}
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
        {:process 1, :type :ok, :f :read, :value [7 1]}""", """
        {'level':'INFO','logger_name':'jepsen.core','message':'Running test:'}
        {'level':'INFO','logger_name':'jepsen.print','message':'0\\t:invoke\\t:cas\\t[7 [nil 1]]'}
        {'level':'INFO','logger_name':'jepsen.print','message':'0\\t:info\\t:cas'}
        {'level':'INFO','logger_name':'jepsen.print','message':'1\\t:invoke\\t:get\\t[7 nil]'}
        {'level':'INFO','logger_name':'jepsen.print','message':'1\\t:ok\\t:get\\t[7 1]'}"""})
    void everySpellingGivesTheSameCalls(String history) throws IOException {
        assertThat(read(history).calls())
                .isEqualTo(List.of(
                        new ClientCall<>(1, 1, 1, 2, Outcome.UNKNOWN, RegisterAccess.cas(7L, null, 1L)),
                        new ClientCall<>(2, 2, 3, 4, Outcome.OK, RegisterAccess.read(7L, 1L))));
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

    /** Each call is {@code f invoked -> answered}, and they follow one another. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            holds        | put {:a 1 :b #{1 2}}; get nil -> {:b #{2 1} :a 1.0}
            violated     | put {:a 1}; get nil -> {:a 2}
            holds        | write 5 -> :ok; read nil -> 5
            holds        | write 5 -> [5 1]; write 6 -> [6 2]; read nil -> [6 2]
            violated     | write 5 -> [5 1]; write 6 -> [6 2]; read nil -> [5 1]
            holds        | write 5 -> [5 1]; read nil -> 5
            holds        | write [:k [nil 5]] -> [:k [1 5]]; info write [:k [nil 6]]; read [:k [nil nil]] -> [:k [2 6]]
            violated     | write [:k [nil 5]] -> [:k [1 5]]; info write [:k [nil 6]]; read [:k [nil nil]] -> [:k [2 7]]
            is not clear | write 5 -> 6; read nil -> 5
            is not clear | cas [nil [5 6]] -> [2 [5 6]]
            violated     | write [1 5]; write [2 6]; read nil -> [1 5]
            holds        | write [1 5]; write [2 6]; read [1 nil] -> [1 5]
            holds        | write [[:t 1] 5]; cas [[:t 2] [nil 6]]; read [[:t 1] nil] -> [[:t 1] 5]
            say which    | write [1 5]; write [2 6]; read [1 5] -> [1 5]
            holds        | get nil -> ''; append 'a'; append 'b'; get nil -> 'ab'; put 'c'; append 'a'; get nil -> 'ca'
            violated     | append 'a'; append 'b'; get nil -> 'ba'
            holds        | append 'a'; info append 'b'; append 'c'; get nil -> ['a' 'c' 'b']
            violated     | append 1; append 2; get nil -> [2]
            holds        | txn [1 [[:w :x 5]]]; txn [2 [[:w :x 5]]]; txn [3 [[:r :x nil]]]
            violated     | txn [1 [[:w :x 5]]]; txn [2 [[:r :x nil]]] -> [2 [[:r :x 5]]]
            holds        | txn [[:r :x nil] [:w :x nil]] -> [[:r :x nil] [:w :x 1]]; txn [[:r :x nil]] -> [[:r :x 1]]
            is not clear | txn [[:w :x 1]] -> []
            is not clear | txn [[:w :x 1]] -> [[:w :x 2]]
            is not clear | txn [[:w :x 1]] -> [[:append :x 1]]
            is not clear | txn [1 [[:w :x 1]]] -> [2 [[:w :x 1]]]
            """)
    void callsAsPeopleRecordThemGetTheRightVerdictOrAQuestion(String expected, String calls) throws IOException {
        StringBuilder history = new StringBuilder();
        for (String call : calls.split("; ", -1)) {
            String[] parts =
                    call.replaceFirst("^info ", "").replaceFirst(" ", " -> ").split(" -> ", -1);
            history.append("{:type :invoke :f :%s :value %s}%n{:type :%s :value %s}%n"
                    .formatted(parts[0], parts[1], call.startsWith("info") ? "info" : "ok", parts[parts.length - 1]));
        }
        if (expected.contains(" ")) {
            assertThatThrownBy(() -> read(history.toString())).hasMessageContaining(expected);
        } else {
            assertThat(judge(history.toString(), Level.STRICT_SERIALIZABLE)
                            .verdict()
                            .name())
                    .isEqualToIgnoringCase(expected);
        }
    }

    @Test
    void aFlagSaysWhetherPairsHaveKeys() throws IOException {
        String history = "0 :invoke :write [1 5]\n0 :ok :write [1 5]\n0 :invoke :read nil\n0 :ok :read [1 5]";
        assertThat(read(history).warnings()).singleElement().asString().contains("--independent-keys");
        assertThat(read(history, new Interpretation(null, true)).calls().get(1).action())
                .isEqualTo(RegisterAccess.read(1L, 5L));
        assertThat(read(history.replace("nil", "[1 nil]"), new Interpretation(null, false))
                        .calls()
                        .get(1)
                        .action())
                .isEqualTo(RegisterAccess.read(null, List.of(1L, 5L)));
    }

    /** The read begins before the write ends if the file's order counts, and after it if the stamps do. */
    @ParameterizedTest
    @CsvSource({
        "time, 1 3 2 4, , false",
        "time, 1.5 3.5 2.5 4.5, TIME, true",
        "index, 0 2 1 3, , true",
        "index, 0 2 1 3, FILE, false",
        "index, 0 0 1 1, , false"
    })
    void stampsThatContradictTheFileAreFollowedOrNamed(String field, String stamps, Order order, boolean stale)
            throws IOException {
        String history = """
                {:process 0 :type :invoke :f :write :value 1 :x %s} {:process 1 :type :invoke :f :read :x %s}
                {:process 0 :type :ok :x %s} {:process 1 :type :ok :x %s}""".replace(":x", ":" + field).formatted((Object[]) stamps.split(" "));
        JepsenFile file = read(history, new Interpretation(order, null));
        assertThat(ClientCall.anyPrecedes(file.calls())).isEqualTo(stale);
        assertThat(file.warnings()).hasSize(order == null && !stamps.startsWith("0 0") ? 1 : 0);
    }

    @Test
    void aSecondRunIsRefused() {
        String run = "0 :invoke :read nil\n0 :ok :read nil\n";
        assertRefused(run + "jepsen.core: Running test:\n" + run, 3, "a second run");
        assertRefused(run + "jepsen.core: Run complete\n" + run, 4, "a second run");
        String indexed = "{:index 0 :process 0 :type :invoke :f :read} {:index 1 :process 0 :type :ok}\n";
        assertRefused(indexed + indexed, 2, "several runs");
    }

    @Test
    void withoutProcessesThereAreNeitherOverlapsNorSessions() {
        String call = "{:type :invoke :f :txn :value []}\n";
        assertRefused(call + call, 2, "need a process each");
        assertThatThrownBy(() -> judge(call, Level.STRONG_SESSION_SERIALIZABLE))
                .hasMessageContaining("needs to know the process");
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
            {:process 1 :type :invoke :f :add :value 1}            | f must be read, write, cas, append or txn, but is :add
            {:process 1 :type :invoke :f :write}                   | a write must have a value
            {:process 1 :type :invoke :f :cas :value 1}            | must be [expected new], but is 1
            {:process 1 :type :invoke :f :write :value 0x1}        | 0x1, which is not valid EDN
            {:process 1 :type :invoke :f :write :value {1 2 1 3}}  | an odd or repeated key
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
