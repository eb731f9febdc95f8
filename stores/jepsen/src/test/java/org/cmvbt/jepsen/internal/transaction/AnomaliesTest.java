package org.cmvbt.jepsen.internal.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.format.JepsenFileTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnomaliesTest {
    /**
     * Judges transactions such as {@code w x 1, r y nil}. Those joined by {@code &} overlap, and {@code ;} waits for all
     * before it. One that begins with {@code fail} or {@code info} has that outcome.
     */
    private static Judgement judge(String history, Level level) throws IOException {
        StringBuilder log = new StringBuilder();
        int process = 0;
        for (String group : history.split(";", -1)) {
            StringBuilder completions = new StringBuilder();
            for (String text : group.split("&", -1)) {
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
            12345 | garbage-read                    | w x 1; r x 2
            12345 | aborted-read (G1a)              | fail w x 1; r x 1
            12345 | aborted-read (G1a)              | fail append x 1; append x 2; r x [1 2]
            12345 | intermediate-read (G1b)         | w x 1, w x 2 & r x 1
            12345 | intermediate-read (G1b)         | info append x 1, append x 2 & r x [1]
            12345 | duplicate-element               | append x 1; r x [1 1]
            12345 | duplicate-element               | append x 1, r x [1 1]
            12345 | incompatible-order              | append x 1 & append x 2; r x [1 2] & r x [2 1]
            12345 | incompatible-order              | append x 1, append x 2; r x [2 1]
            12345 | internal-read                   | w x 1, r x nil
            12345 | internal-read                   | r x [1], append x 1
            12345 | internal-read                   | w x 1; delete x, scan [nil nil] [[x 1]]
            12345 | scan-order                      | w x 1, w y 1; scan [nil nil] [[y 1] [x 1]]
            12345 | scan-order                      | w y 1; scan [x y] [[y 1]]
            12345 | dirty-write (G0)                | append x 1, append y 1 & append x 2, append y 2; r x [1 2], r y [2 1]
            12345 | circular-information-flow (G1c) | w x 1, r y 1 & w y 1, r x 1
            2345  | non-repeatable-read             | w x 1 & r x nil, r x 1
            2345  | phantom                         | w x 1 & scan [nil nil] [], scan [nil nil] [[x 1]]
            2345  | lost-update (G-single)          | w x 0; r x 0, w x 1 & r x 0, w x 2
            2345  | lost-update (G-single)          | append x 1 & r x [], append x 2; r x [1 2]
            2345  | read-skew (G-single)            | info w x 1, w y 1 & r x nil, r y 1
            2345  | read-skew (G-single)            | w x 1, w y 1 & w x 2, w y 2 & r x 1, r y 2
            2345  | read-skew (G-single)            | w x 1, w y 1; r y 1, delete x, w y 2 & r x nil, r y 1
            2345  | phantom (G-single)              | w x 1, w y 1 & scan [nil nil] [[y 1]]
            2345  | long-fork (G-nonadjacent)       | w x 1 & w y 1 & r x 1, r y nil & r x nil, r y 1
            35    | write-skew (G2-item)            | r x nil, w y 1 & r y nil, w x 1
            35    | write-skew (G2-item)            | w x 1, w y 1; r x 1, r y 1, delete x & r x 1, r y 1, delete y
            35    | phantom (G2)                    | scan [nil nil] [], w x 1 & scan nil nil [], w y 1
            45    | stale-read (G-single-realtime)  | append x 1; r x []
            45    | stale-read (G-single-realtime)  | w x 1; w x 2; r x 1
            45    | stale-read (G-single-realtime)  | w x 1; delete x; r x 1
            45    | stale-read (G-single-realtime)  | w x 1; delete x; w x 2; scan [nil nil] []
            45    | stale-read (G-single-realtime)  | w x 1 & w x 2; r x 1; r x 2
            45    | stale-read (G-single-realtime)  | w x 1; r x nil, delete x
            2345  | read-skew (G-single)            | w x 1, w y 1 & r y 1, w x 2, w z 1 & r x 1, r z 1
            2345  | read-skew (G-single)            | w x 1, w y 1 & r x nil, r y 1, w x 2
            45    | real-time-order (G1c-realtime)  | r x 1; w x 1
            45    | real-time-order (G0-realtime)   | append x 1; append x 2; r x [2 1]
            0     | none, since it may be late      | info w x 1; r x nil; r x 1
            0     | none, since it may be that one  | w x 1; info delete x; r x 1; r x nil
            0     | none, since it was tried again  | fail append x 1; append x 1; r x [1]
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

    @ParameterizedTest
    @CsvSource({
        "READ COMMITTED, READ_COMMITTED",
        "snapshot-isolation, SNAPSHOT",
        "Serialisable, SERIALIZABLE",
        ":strong-snapshot-isolation, STRONG_SNAPSHOT",
        "strict_serializability, STRICT_SERIALIZABLE",
        "strong-session-serializable,"
    })
    void aLevelIsKnownByTheNamesThatPeopleType(String name, Level level) {
        assertThat(Level.named(name).orElse(null)).isEqualTo(level);
    }
}
