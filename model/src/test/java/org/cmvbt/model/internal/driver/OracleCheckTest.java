package org.cmvbt.model.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.history.RowDigest;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.model.internal.history.Violation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In a run the judge would find each of these first, so the oracle's canaries go to it directly. */
class OracleCheckTest {
    private static final Write<Long, String> FIRST = new Write<>(Write.Kind.PUT, 1L, null, "a", 10, 20, true, 2, null);
    private static final Write<Long, String> SECOND = new Write<>(Write.Kind.PUT, 1L, null, "b", 30, 40, true, 5, "a");

    static Stream<Operation<Long, String>> right() {
        return Stream.of(
                new Get<>(1L, 35, 36, "a"),
                new Get<>(1L, 0, 30, "b"),
                new Write<>(Write.Kind.INSERT, 1L, null, "c", 50, 60, false, 0, "b"),
                scan(4, new Rows.Listed<>(List.of(Map.entry(1L, "a")))),
                scan(9, digestOf("b")));
    }

    static Stream<Operation<Long, String>> wrong() {
        return Stream.of(
                new Get<>(1L, 41, 42, "a"),
                new Get<>(1L, 0, 29, "b"),
                new Write<>(Write.Kind.UPDATE, 1L, null, "c", 50, 60, false, 0, "b"),
                new Write<>(Write.Kind.INSERT, 1L, null, "c", 50, 60, true, 6, "b"),
                new Write<>(Write.Kind.PUT, 1L, null, "c", 50, 60, true, 6, "a"),
                scan(5, new Rows.Listed<>(List.of(Map.entry(1L, "a")))),
                scan(5, new Rows.Listed<>(List.of())),
                scan(4, digestOf("b")));
    }

    @ParameterizedTest
    @MethodSource("right")
    void possibleResultAgrees(Operation<Long, String> operation) {
        assertThat(check(operation)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("wrong")
    void impossibleResultIsNamed(Operation<Long, String> operation) {
        assertThat(check(operation).map(Violation::operations)).contains(List.of(operation));
    }

    private static Optional<Violation<Long, String>> check(Operation<Long, String> operation) {
        return OracleCheck.check(History.of(List.of(SECOND, operation, FIRST)));
    }

    private static Scan<Long, String> scan(long version, Rows<Long, String> rows) {
        return new Scan<>(Scan.Source.AT, version, null, null, 70, 80, rows);
    }

    private static Rows<Long, String> digestOf(String value) {
        RowDigest<Long, String> digest = new RowDigest<>(Long::compare);
        digest.add(1L, value);
        return digest.rows();
    }
}
