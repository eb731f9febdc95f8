package org.cmvbt.model.internal.driver;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.model.SequentialMvbt;
import org.cmvbt.model.internal.driver.DriverSettings.Scans;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.workload.Generator;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No canary here needs a race: the pace alone makes sure that readers meet it. */
class DriverTest {
    private static final Workload<Long, Long> WORKLOAD = Generator.stress(new Generator.Recipe(1_500, 1));

    static Stream<Arguments> canaries() {
        return Stream.of(
                canary("unique-version", "put", call -> {
                    WriteResult<?> result = (WriteResult<?>) call.proceed().call();
                    return new WriteResult<>(true, 1, result.previous());
                }),
                canary("write-result", "replace", call -> call.oracle().put(call.key(0), call.key(2))),
                canary("read", "get", call -> null),
                canary("read", "delete", call -> new WriteResult<>(false, 0, null)),
                canary("scan-content", "Snapshot.get", call -> call.oracle().get(call.key(0))),
                canary("scan-content", "Snapshot.scan", call -> Collections.emptyIterator()),
                canary("scan-content", "Snapshot.scan", call -> ((Snapshot<?, ?>) call.target()).scan(null, null)),
                canary("snapshot-", "freshSnapshot", call -> call.oracle().snapshotAt(0)),
                canary("snapshot-", "snapshot", call -> call.oracle().snapshotAt(0)),
                canary("reports version", "snapshotAt", call -> call.oracle().freshSnapshot()),
                canary("has been reclaimed", "snapshotAt", call -> {
                    throw new VersionReclaimedException(call.key(0));
                }),
                canary(
                        "more rows than",
                        "Snapshot.scan",
                        call -> Stream.generate(() -> Map.entry(1L, 1L)).iterator()),
                canary("failed in delete at key", "delete", call -> {
                    throw new ArrayIndexOutOfBoundsException();
                }));
    }

    @ParameterizedTest(name = "{1} is caught as {0}")
    @MethodSource("canaries")
    void wrongMapIsCaught(String expected, String method, WrongMap.Fault fault) {
        for (Scans scans : Scans.values()) {
            assertThatThrownBy(() -> verify(WrongMap.with(method, fault), 2, 2, scans))
                    .isInstanceOf(AssertionError.class)
                    .message()
                    .satisfies(message -> assertThat(message.lines().findFirst().orElseThrow())
                            .contains(expected));
        }
    }

    @Test
    void hangIsReportedWithTheCallThatHangs() {
        MultiversionMap<Long, Long> map = WrongMap.with("insert", call -> {
            new CountDownLatch(1).await();
            return null;
        });
        DriverSettings settings =
                new DriverSettings(1, 0, 1, Retention.OPEN_SNAPSHOTS, false, Scans.DIGESTED, Duration.ofSeconds(1));
        assertThatThrownBy(() -> Driver.drive(map, WORKLOAD, settings, written -> {}))
                .isInstanceOfSatisfying(
                        MapFailure.class,
                        failure -> assertThat(failure.isHang()).isTrue())
                .hasMessageContaining("writer 1 is in insert at key "
                        + WORKLOAD.requests().get(0).key());
    }

    @Test
    void readersWorkThroughoutTheRunInEveryWay() {
        Recording<Long, Long> recording = verify(SequentialMvbt.naturalOrder(), 1, 2, Scans.LISTED);
        List<Scan<Long, Long>> scans = recording.history().operations().stream()
                .flatMap(operation -> operation instanceof Scan<Long, Long> scan ? Stream.of(scan) : Stream.empty())
                .toList();
        long applied = recording.totals().applied();
        assertThat(scans.stream()
                        .filter(scan -> scan.source() != Scan.Source.AT && scan.from() != null)
                        .filter(scan -> scan.to() == null || scan.to() != scan.from() + 1)
                        .map(scan -> 5 * scan.version() / applied))
                .as("fifths of the run with a reader's range scan")
                .contains(0L, 1L, 2L, 3L, 4L);
        assertThat(scans.stream().map(Scan::source)).contains(Scan.Source.values());
        assertThat(scans.stream().collect(groupingBy(Scan::start)).values())
                .as("a snapshot that is held and read again")
                .anyMatch(reads -> reads.size() > 2);
    }

    @Test
    void fastReadersDoNotOutgrowTheWorkload() {
        MultiversionMap<Long, Long> slowToWrite = WrongMap.with("update", call -> {
            Thread.sleep(1);
            return call.proceed().call();
        });
        List<? extends Operation<Long, Long>> calls =
                verify(slowToWrite, 1, 2, Scans.LISTED).history().operations();
        assertThat(calls).hasSizeLessThan(2 * WORKLOAD.size() + 5_000);
    }

    @Test
    void finalStateDoesNotDependOnTheNumberOfWriters() {
        assertThat(verify(SequentialMvbt.naturalOrder(), 16, 1, Scans.DIGESTED).finalState())
                .isNotEmpty()
                .containsExactlyElementsOf(verify(SequentialMvbt.naturalOrder(), 1, 0, Scans.DIGESTED)
                        .finalState());
    }

    @Test
    void everyWriterGetsContendedWrites() {
        assertThat(WriterThread.deal(WORKLOAD, 8))
                .allMatch(hand -> hand.stream()
                        .flatMap(share -> share.requests().stream())
                        .anyMatch(request -> request.contended() && request.kind() == Write.Kind.REPLACE));
        assertThat(WriterThread.deal(WORKLOAD, 8).stream()
                        .flatMap(hand -> hand.stream()
                                .flatMap(share -> share.requests().stream())
                                .filter(request -> !request.contended())
                                .map(Request::key)
                                .distinct()))
                .as("each other key has one writer")
                .doesNotHaveDuplicates();
    }

    private static Arguments canary(String expected, String method, WrongMap.Fault fault) {
        return arguments(expected, method, fault);
    }

    private static Recording<Long, Long> verify(
            MultiversionMap<Long, Long> map, int writers, int readers, Scans scans) {
        return ConcurrentCheck.verify(
                map,
                WORKLOAD,
                new DriverSettings(writers, readers, 1, Retention.ALL_VERSIONS, false, scans, Duration.ofMinutes(2)));
    }
}
