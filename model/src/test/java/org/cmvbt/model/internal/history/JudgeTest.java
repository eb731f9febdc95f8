package org.cmvbt.model.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.junit.jupiter.api.Test;

/** The fine points of each rule, as small examples. */
class JudgeTest {
    @SafeVarargs
    private static String verdict(Operation<Integer, String>... operations) {
        List<Operation<Integer, String>> list = new ArrayList<>();
        for (Operation<Integer, String> operation : operations) {
            list.add(operation);
        }
        return Judge.judge(History.of(list)).map(Violation::toString).orElse("holds");
    }

    private static Write<Integer, String> put(String previous, String value, long version, long start, long end) {
        return new Write<>(Write.Kind.PUT, 7, null, value, start, end, true, version, previous);
    }

    private static Write<Integer, String> rejected(Write.Kind kind, String found, long start, long end) {
        return new Write<>(kind, 7, null, "z", start, end, false, 0, found);
    }

    private static Get<Integer, String> get(String result, long start, long end) {
        return new Get<>(7, start, end, result);
    }

    /** A scan of a range that nothing writes to. */
    private static Scan<Integer, String> snapshot(Scan.Source source, long version, long start, long end) {
        return new Scan<>(source, version, 0, 1, start, end, new Rows.Listed<>(List.of()));
    }

    @Test
    void equalTimesOverlap() {
        assertThat(verdict(put(null, "a", 1, 0, 5), get(null, 5, 6))).isEqualTo("holds");
        assertThat(verdict(put(null, "a", 1, 0, 5), get(null, 6, 6)))
                .isEqualTo(
                        "read: get(7) found nothing, although put(7, \"a\") at version 1 had returned before it began.");
    }

    @Test
    void versionZeroBelongsToTheEmptyMap() {
        assertThat(verdict(put(null, "a", 0, 0, 1)))
                .isEqualTo("unique-version: put(7, \"a\") was applied with version 0, which is not positive.");
    }

    @Test
    void aWriteReportsTheValueItReplaced() {
        assertThat(verdict(put(null, "a", 1, 0, 1), put(null, "b", 2, 2, 3)))
                .isEqualTo(
                        "write-result: put(7, \"b\") at version 2 says it found nothing, but the key's last write was put(7, \"a\") at version 1.");
    }

    @Test
    void aWriteIsRejectedOnlyIfItsConditionFails() {
        assertThat(verdict(rejected(Write.Kind.UPDATE, null, 0, 1))).isEqualTo("holds");
        assertThat(verdict(rejected(Write.Kind.INSERT, null, 0, 1))).startsWith("read: insert(7, \"z\") was rejected");
        assertThat(verdict(rejected(Write.Kind.PUT, null, 0, 1))).startsWith("read: put(7, \"z\") was rejected");
    }

    @Test
    void aReadCannotSeeAWriteWhosePredecessorBeganAfterIt() {
        assertThat(verdict(put(null, "a", 1, 5, 9), put("a", "b", 2, 0, 9), get("b", 1, 2)))
                .isEqualTo(
                        "read: get(7) found \"b\", which version 2 was the first to write, but returned before put(7, \"a\") at version 1 began.");
    }

    @Test
    void aRepeatedValueDoesNotExcuseAReadThatEndedBeforeTheRepeat() {
        assertThat(verdict(put(null, "a", 1, 0, 1), put("a", "b", 2, 2, 3), get("a", 4, 5), put("b", "a", 3, 6, 7)))
                .endsWith("and put(7, \"a\") at version 3 came too late.");
    }

    @Test
    void aRejectedWriteInFlightLetsTheLatestSnapshotLagButNotAFreshOne() {
        Write<Integer, String> done = put(null, "a", 1, 1, 2);
        Write<Integer, String> inFlight = rejected(Write.Kind.UPDATE, null, 0, 9);
        assertThat(verdict(done, inFlight, snapshot(Scan.Source.LATEST, 0, 4, 5)))
                .isEqualTo("holds");
        assertThat(verdict(done, inFlight, snapshot(Scan.Source.FRESH, 0, 4, 5)))
                .startsWith("snapshot-stale");
        assertThat(verdict(done, snapshot(Scan.Source.LATEST, 0, 4, 5)))
                .startsWith("snapshot-stale")
                .endsWith("and before any write in flight began.");
    }

    @Test
    void timeTravelGoesBackButNotForward() {
        assertThat(verdict(
                        put(null, "a", 5, 2, 3),
                        snapshot(Scan.Source.FRESH, 5, 4, 5),
                        snapshot(Scan.Source.AT, 4, 6, 7)))
                .isEqualTo("holds");
        assertThat(verdict(put(null, "a", 5, 2, 3), snapshot(Scan.Source.AT, 6, 0, 1)))
                .startsWith("snapshot-future");
    }

    @Test
    void aLowerVersionIsOlderEvenWithinAGap() {
        assertThat(verdict(snapshot(Scan.Source.FRESH, 3, 0, 1), snapshot(Scan.Source.LATEST, 2, 2, 3)))
                .startsWith("snapshot-monotone");
    }

    @Test
    void keysThatTheOrderEquatesAreOneKey() {
        List<Operation<String, String>> operations =
                List.of(new Write<>(Write.Kind.PUT, "k", null, "a", 0, 1, true, 1, null), new Get<>("K", 2, 3, "a"));
        assertThat(Judge.judge(new History<>(operations, String.CASE_INSENSITIVE_ORDER, key -> key)))
                .isEmpty();
        assertThat(Judge.judge(History.of(operations))).isPresent();
    }

    @Test
    void keysThatTheOrderEquatesAreOneKeyAmongOthers() {
        List<Operation<Integer, String>> operations = List.of(
                new Write<>(Write.Kind.PUT, 1, null, "x", 0, 1, true, 1, null),
                new Write<>(Write.Kind.PUT, 2, null, "y", 2, 3, true, 2, null),
                new Get<>(11, 4, 5, "x"),
                new Get<>(12, 4, 5, "y"));
        Comparator<Integer> byLastDigit = Comparator.comparing(key -> key % 10);
        assertThat(Judge.judge(new History<>(operations, byLastDigit, key -> key)))
                .isEmpty();
    }

    @Test
    void aReadThatGoesBackIsShownTheReadThatWasAhead() {
        assertThat(verdict(put(null, "a", 1, 0, 9), get("a", 1, 2), get(null, 3, 4)))
                .contains("get(7) had already seen put(7, \"a\") at version 1");
        assertThat(verdict(put(null, "a", 1, 0, 1), get("a", 1, 2), get(null, 3, 4)))
                .contains("put(7, \"a\") at version 1 had returned");
    }

    @Test
    void aMisplacedRowIsNamedAsSuch() {
        assertThat(verdict(put(null, "a", 1, 0, 1), scanOfKeys(7, 7))).contains("shows key 7 twice");
        assertThat(verdict(put(null, "a", 1, 0, 1), scanOfKeys(7, 3))).contains("shows key 3 after key 7");
    }

    @Test
    void aWrongRowIsShownItsKeysLastWrite() {
        Write<Integer, String> put = put(null, "b", 1, 0, 1);
        assertThat(verdict(put, scanOfKeys(7))).contains("whose last write by then was put(7, \"b\")");
        assertThat(verdict(put, scanOfKeys(3))).contains("which had not been written by then");
    }

    @Test
    void aDigestTellsKeysApartAndNoticesOneTwice() {
        assertThat(digestOfKeys(1, 2)).isNotEqualTo(digestOfKeys(1, 3));
        assertThat(digestOfKeys(1, 2).ascending()).isTrue();
        assertThat(digestOfKeys(1, 1).ascending()).isFalse();
    }

    private static Rows.Digested<Long, String> digestOfKeys(long... keys) {
        RowDigest<Long, String> digest = new RowDigest<>(Long::compare);
        for (long key : keys) {
            digest.add(key, "a");
        }
        return (Rows.Digested<Long, String>) digest.rows();
    }

    private static Scan<Integer, String> scanOfKeys(int... keys) {
        List<Map.Entry<Integer, String>> rows =
                IntStream.of(keys).mapToObj(key -> Map.entry(key, "a")).toList();
        return new Scan<>(Scan.Source.AT, 1, null, null, 2, 3, new Rows.Listed<>(rows));
    }

    @Test
    void explanationsAreShortAndSafeToPrint() {
        assertThat(verdict(get("\033[2J\n" + "x".repeat(10_000) + "end", 0, 1)))
                .contains("\\u001b[2J", "xend\"")
                .doesNotContain("\033", "\n")
                .hasSizeLessThan(200);
    }
}
