package org.cmvbt.jepsen.internal.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.format.JepsenFileTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnomaliesTest {
    /**
     * Judges transactions such as {@code w x 1, r y nil}. Those joined by {@code &} overlap, and {@code ;} waits for all
     * before it, as does {@code >} in the same process. One that begins with {@code fail} or {@code info} has that outcome.
     */
    private static Judgement judge(String history, Level level) throws IOException {
        StringBuilder log = new StringBuilder();
        int process = 0;
        for (String group : history.split(";|(?=>)", -1)) {
            process -= group.startsWith(">") ? 1 : 0;
            StringBuilder completions = new StringBuilder();
            for (String text : group.replace(">", "").split("&", -1)) {
                String type =
                        text.strip().matches("(fail|info) .*") ? text.strip().substring(0, 4) : "ok";
                String steps = ("[" + text.replace(type + " ", "").replace(",", "] [") + "]")
                        .replaceAll("\\b(?!nil)([a-z]+)", ":$1");
                log.append(++process + " :invoke :txn [" + steps + "]\n");
                completions.append(process + " :" + type + " :txn [" + steps + "]\n");
            }
            log.append(completions);
        }
        return JepsenFileTest.judge(log.toString(), level);
    }

    /** The digits are the levels that forbid it, counted from 1 in the order in which they are declared. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            123456789 | garbage-read                    | w x 1; r x 2
            23456789  | aborted-read (G1a)              | fail w x 1; r x 1
            23456789  | aborted-read (G1a)              | fail append x 1; append x 2; r x [1 2]
            23456789  | intermediate-read (G1b)         | w x 1, w x 2 & r x 1
            23456789  | intermediate-read (G1b)         | info append x 1, append x 2 & r x [1]
            123456789 | duplicate-element               | append x 1; r x [1 1]
            123456789 | duplicate-element               | append x 1, r x [1 1]
            123456789 | incompatible-order              | append x 1 & append x 2; r x [1 2] & r x [2 1]
            123456789 | incompatible-order              | append x 1, append x 2; r x [2 1]
            123456789 | internal-read                   | w x 1, r x nil
            123456789 | internal-read                   | r x [1], append x 1
            123456789 | internal-read                   | w x 1; delete x, scan [nil nil] [[x 1]]
            123456789 | scan-order                      | w x 1, w y 1; scan [nil nil] [[y 1] [x 1]]
            123456789 | scan-order                      | w y 1; scan [x y] [[y 1]]
            123456789 | dirty-write (G0)                | append x 1, append y 1 & append x 2, append y 2; r x [1 2], r y [2 1]
            23456789  | circular-information-flow (G1c) | w x 1, r y 1 & w y 1, r x 1
            3456789   | non-repeatable-read             | w x 1 & r x nil, r x 1
            456789    | phantom                         | w x 1 & scan [nil nil] [], scan [nil nil] [[x 1]]
            3456789   | lost-update (G-single)          | w x 0; r x 0, w x 1 & r x 0, w x 2
            3456789   | lost-update (G-single)          | append x 1 & r x [], append x 2; r x [1 2]
            3456789   | read-skew (G-single)            | info w x 1, w y 1 & r x nil, r y 1
            3456789   | read-skew (G-single)            | w x 1, w y 1 & w x 2, w y 2 & r x 1, r y 2
            3456789   | read-skew (G-single)            | w x 1, w y 1; r y 1, delete x, w y 2 & r x nil, r y 1
            456789    | phantom (G-single)              | w x 1, w y 1 & scan [nil nil] [[y 1]]
            3456789   | long-fork (G-nonadjacent)       | w x 1 & w y 1 & r x 1, r y nil & r x nil, r y 1
            3579      | write-skew (G2-item)            | r x nil, w y 1 & r y nil, w x 1
            3579      | write-skew (G2-item)            | w x 1, w y 1; r x 1, r y 1, delete x & r x 1, r y 1, delete y
            579       | phantom (G2)                    | scan [nil nil] [], w x 1 & scan nil nil [], w y 1
            89        | stale-read (G-single-realtime)  | append x 1; r x []
            89        | stale-read (G-single-realtime)  | w x 1; w x 2; r x 1
            89        | stale-read (G-single-realtime)  | w x 1; delete x; r x 1
            89        | stale-read (G-single-realtime)  | w x 1; delete x; w x 2; scan [nil nil] []
            89        | stale-read (G-single-realtime)  | w x 1 & w x 2; r x 1; r x 2
            89        | stale-read (G-single-realtime)  | w x 1; r x nil, delete x
            3456789   | read-skew (G-single)            | w x 1, w y 1 & r y 1, w x 2, w z 1 & r x 1, r z 1
            3456789   | read-skew (G-single)            | w x 1, w y 1 & r x nil, r y 1, w x 2
            89        | real-time-order (G1c-realtime)  | r x 1; w x 1
            89        | real-time-order (G0-realtime)   | append x 1; append x 2; r x [2 1]
            89        | no-order                        | r x nil, w y 1 & w x 2, w y 2; r y 1
            6789      | stale-read (G-single)           | w x 1 > r x nil
            0         | none, since it may be late      | info w x 1; r x nil; r x 1
            0         | none, since it may be that one  | w x 1; info delete x; r x 1; r x nil
            """)
    void eachHasItsNameAtTheLevelsThatForbidIt(String forbiddenAt, String name, String history) throws IOException {
        int digit = 0;
        for (Level level : Level.values()) {
            assertThat(judge(history, level) instanceof Judgement.Violated violated ? violated.title() : "holds")
                    .as(level.id())
                    .startsWith(forbiddenAt.contains(String.valueOf(++digit)) ? name.replace(")", "") : "holds");
        }
    }

    @Test
    void aTransactionThatFailedMayBeTriedAgainUnlessItsWritesMayHaveBeenSeen() throws IOException {
        String history = "fail append x 1; append x 1; r x [1]";
        assertThat(judge(history, Level.READ_COMMITTED)).isInstanceOf(Judgement.Holds.class);
        assertThatThrownBy(() -> judge(history, Level.READ_UNCOMMITTED)).hasMessageContaining("unique values");
    }

    @Test
    void theCycleIsTheShortestAndHasASentenceAnEdge() throws IOException {
        String ring = "w a 1, r e 1 & r a 1, w b 1 & r b 1, w c 1, r f nil & r c 1, w d 1 & r d 1, w e 1";
        assertThat(((Judgement.Violated) judge(ring, Level.SNAPSHOT)).cycle()).hasSize(5);
        Judgement.Violated violated = (Judgement.Violated) judge(ring.replace("r e 1", "r e 1, w f 1"), Level.SNAPSHOT);
        assertThat(violated.cycle())
                .map(Judgement.Edge::sentence)
                .isEqualTo(List.of(
                        "T1 wrote 1 to key :a, and T2 read that.",
                        "T2 wrote 1 to key :b, and T3 read that.",
                        "T3 found nothing at key :f before T1 wrote 1 to key :f."));
    }

    @Test
    void whatOnlyTheSearchFindsIsCutDownAndShownForEachWayToOrderIt() throws IOException {
        String history = "w a 1; r x nil, w y 1, w z 1 & r a 1, w b 1 & r y nil, w x 2, w z 2; r b 1";
        Judgement.Violated violated = (Judgement.Violated) judge(history, Level.SNAPSHOT);
        assertThat(violated.calls()).map(ClientCall::name).containsExactly("T2", "T4");
        assertThat(violated.reasoning())
                .containsExactly(
                        "T2 and T4 both wrote key :z, so one committed before the other took its snapshot.",
                        "- Suppose that T2 wrote 1 to key :z before T4 wrote 2 to key :z. That closes a cycle:",
                        "    T4 found nothing at key :y before T2 wrote 1 to key :y.",
                        "    T2 wrote 1 to key :z before T4 wrote 2 to key :z.",
                        "- Suppose that T4 wrote 2 to key :z before T2 wrote 1 to key :z. That closes a cycle:",
                        "    T2 found nothing at key :x before T4 wrote 2 to key :x.",
                        "    T4 wrote 2 to key :z before T2 wrote 1 to key :z.");
    }

    @ParameterizedTest
    @CsvSource({
        "READ COMMITTED, READ_COMMITTED",
        "snapshot-isolation, SNAPSHOT",
        "Serialisable, SERIALIZABLE",
        ":strong-snapshot-isolation, STRONG_SNAPSHOT",
        "strict_serializability, STRICT_SERIALIZABLE",
        "strong-session-snapshot-isolation, STRONG_SESSION_SNAPSHOT_ISOLATION",
        "PL-2.99, REPEATABLE_READ",
        "cursor-stability,"
    })
    void aLevelIsKnownByTheNamesThatPeopleType(String name, Level level) {
        assertThat(Level.named(name).orElse(null)).isEqualTo(level);
    }
}
