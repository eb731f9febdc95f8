package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays files from the generator of the paper's authors, whose results were worked out on a plain dictionary. */
class RunPaperWorkloadsIT {
    private static final Path WORKLOADS = Path.of("../../../shared/data/workloads");

    // Applied, rejected, live keys, sum of keys mod 2^64, sum of values, largest key.
    private static final String UPDATE60 = "2200 0 200 6951586472908764561 392026 18405192450346377635";
    private static final String ZIPF = "2974 2526 756 15913182965401587542 908027 18377609760784848469";
    private static final String PAPER60 = "1010000 0 10000 16573683226808839395 9972376659 18446738490513394756";

    /** The large file takes some seconds a run, so it gets all settings only with {@code -Dcmvbt.allSettings}. */
    static Stream<Arguments> runs() {
        Stream.Builder<Arguments> runs = Stream.builder();
        for (int writers : List.of(1, 2, 32)) {
            for (int capacity : List.of(5, 125)) {
                runs.add(arguments("update60.dat", writers, capacity, UPDATE60));
                runs.add(arguments("zipf.dat", writers, capacity, ZIPF));
                if (Boolean.getBoolean("cmvbt.allSettings") || (writers == 32 && capacity == 125)) {
                    runs.add(arguments("paper60.dat", writers, capacity, PAPER60));
                }
            }
        }
        return runs.build();
    }

    @ParameterizedTest(name = "{0}, {1} writers, capacity {2}")
    @MethodSource("runs")
    void givesTheKnownResults(String name, int writers, int capacity, String expected, @TempDir Path folder)
            throws IOException {
        Path file = WORKLOADS.resolve(name);
        assumeTrue(Files.exists(file), () -> "skipped, since " + file + " is absent");
        Path dump = folder.resolve("dump.jsonl");
        Invocation run =
                Invocation.of("run", file, "--writers", writers, "--capacity", capacity, "--dump", dump, "--json");
        assertThat(run.status()).as("%s", run).isEqualTo(Verdict.HOLDS.exitStatus);

        List<JsonNode> rows = new JsonMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Files.readString(dump))
                .readAll();
        List<BigInteger> keys =
                rows.stream().map(row -> row.get("key").bigIntegerValue()).toList();
        JsonNode report = run.json();
        assertThat(keys).isSorted().hasSize(report.get("liveKeys").asInt());
        assertThat(report.get("snapshotsChecked").asLong()).isGreaterThan(50);
        assertThat("%s %s %s %s %s %s"
                        .formatted(
                                report.get("applied"),
                                report.get("rejected"),
                                report.get("liveKeys"),
                                keys.stream()
                                        .reduce(BigInteger.ZERO, BigInteger::add)
                                        .mod(BigInteger.TWO.pow(64)),
                                rows.stream()
                                        .mapToLong(row -> row.get("value").asLong())
                                        .sum(),
                                keys.get(keys.size() - 1)))
                .isEqualTo(expected);
    }
}
