package org.cmvbt.explorer.internal.scene;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
    @Test
    void everyStepNameOfFormatOneIsStillKnown() {
        assertThat(Stream.of("""
                        read-visible pin unpin read-root read-status latch unlatch retire restart read-clock
                        announce-mark new-version append commit commit-root clear-mark version-split key-split merge
                        merge-key-split split-root promote-child read-mark raise-visible wait register deregister bury
                        begin-survey read-pin read-oldest-snapshot move-horizon veto-survey allocate reuse free
                        """.split("\\s+")))
                .allSatisfy(name -> assertThat(Script.parse(new Scene(1, 5, "all", "A: put 1\nA to " + name).script())
                                .lines())
                        .hasSize(2));
    }

    @Test
    void writesAreThoseOfTextWorkloads() {
        assertThat(Script.parse("# a title\n\nPUT,1,x\r\nscan\n b : insert \"a b\"  # no value")
                        .lines())
                .extracting(Script.Line::command)
                .containsExactly(
                        new Command.Run(new TreeCall.Write(Kind.PUT, "1", "x")),
                        new Command.Run(new TreeCall.Scan(null, null, new TreeCall.Latest())),
                        new Command.Start(
                                Role.B, new TreeCall.Write(Kind.INSERT, "a b", "2"), "insert \"a b\"  # no value"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            isnert 1 x   | get, scan, cost, changes, snapshot or close
            put          | has no key
            scan 1       | scan FROM TO
            scan at t    | nor an open snapshot
            get          | get KEY
            snapshot s   | already open
            snapshot 5   | a letter
            close t      | no snapshot named
            B step       | B has no operation yet
            A to lunch   | unknown step
            A            | A step
            B:           | needs an operation
            B: cost      | cannot run cost
            changes 1 2  | changes since VERSION
            B: changes since s | cannot run cost or changes
            B then get 1 | B has no operation yet
            A then       | needs an operation
            T1: commit   | not both
            """)
    void aMistakeIsNamedWithItsLine(String line, String cause) {
        assertThatExceptionOfType(SceneException.class)
                .isThrownBy(() -> Script.parse("snapshot s\n\nA: get 1\n" + line + "\nscan"))
                .withMessageContaining(cause)
                .matches(refusal -> refusal.line() == 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T2: get 1          | T2 has not begun
            T2: begin          | read-committed, snapshot or serializable
            T1: insert 1 x     | can begin, get, scan, put, delete
            T1: get 1 at 1     | takes no 'at'
            T1: commit now     | expected nothing after
            put 1 x            | only transactions may write
            A: get 1           | not both
            """)
    void aMistakeInATransactionIsNamed(String line, String cause) {
        assertThatThrownBy(() -> Script.parse("t1: begin READ COMMITTED\n" + line))
                .hasMessageContaining(cause);
    }

    @Test
    void theLimitsAreExact() {
        assertThat(Script.parse(("put 1 " + "x".repeat(40) + "\n").repeat(2_000))
                        .lines())
                .hasSize(2_000);
        assertThatThrownBy(() -> Script.parse("put 1\n".repeat(2_001))).hasMessageContaining("at most 2000 lines");
        assertThatThrownBy(() -> Script.parse("put 1 " + "x".repeat(41))).hasMessageContaining("at most 40");
        assertThatThrownBy(() -> Script.parse("#".repeat(201))).hasMessageContaining("at most 200");
    }

    @Test
    void aSpreadsheetBecomesAScriptThatMeansTheSame() {
        String csv = "op,key,value\r\nput,\"a, \"\"b\"\"\",#1\r\ninsert,é,\r\ndelete,é,\r\n";
        String script = WorkloadScript.of(csv.getBytes(UTF_16)).script();
        assertThat(script).isEqualTo("put \"a, \"\"b\"\"\" \"#1\"\ninsert é 2\ndelete é");
        assertThat(Script.parse(script).lines().get(0).command())
                .isEqualTo(new Command.Run(new TreeCall.Write(Kind.PUT, "a, \"b\"", "#1")));
    }

    @Test
    void aWorkloadThatIsWrongOrTooLongIsRefused() {
        assertThatThrownBy(() -> WorkloadScript.of("put 1\npot 2".getBytes(UTF_8)))
                .hasMessageStartingWith("line 2:");
        assertThatThrownBy(() -> WorkloadScript.of("put 1\n".repeat(2_001).getBytes(UTF_8)))
                .hasMessageContaining("2000 operations");
    }
}
