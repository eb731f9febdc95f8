package org.cmvbt.bench.internal.ycsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Vector;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import site.ycsb.ByteIterator;
import site.ycsb.Status;
import site.ycsb.StringByteIterator;

class YcsbTest {
    @Test
    void builtInWorkloadsAreYcsbsOwn() throws IOException {
        Path directory = Path.of("../../../shared/data/ycsb");
        assumeTrue(Files.isDirectory(directory), "skipped, since YCSB's files are not in ../shared/data/ycsb");
        for (String name : Workloads.NAMES) {
            Map<String, String> theirs = Workloads.parse(Files.readString(Workloads.file(directory, name)));
            theirs.keySet().removeAll(Set.of("recordcount", "operationcount")); // The scale sets these.
            assertThat(Workloads.standard().get(name)).as(name).isEqualTo(theirs);
        }
    }

    @Test
    void workloadFileMayHaveStraySpaces() throws IOException {
        String file = "workload = site.ycsb.workloads.CoreWorkload \r\nreadproportion=1 \r\n";

        assertThat(Workloads.parse(file)).hasSize(2).containsEntry("readproportion", "1");
    }

    @Test
    void proportionThatIsNoNumberIsRefused() {
        String file = "scanproportion=half";

        assertThatThrownBy(() -> Workloads.parse(file)).hasMessageContaining("scanproportion must be a number");
    }

    @ParameterizedTest
    @EnumSource(names = {"CMVBT", "H2", "SKIP_LIST"})
    void updateChangesOnlyItsFieldsAndScanStartsAtItsKey(Contender contender) {
        Binding binding = new Binding(contender.newStore(String.class, Retention.OPEN_SNAPSHOTS));
        for (String key : List.of("a", "b", "c", "d")) {
            binding.insert("t", key, StringByteIterator.getByteIteratorMap(Map.of("f", key, "g", "old")));
        }
        Vector<HashMap<String, ByteIterator>> rows = newVector();

        binding.update("t", "b", StringByteIterator.getByteIteratorMap(Map.of("g", "new")));
        binding.scan("t", "b", 2, null, rows);

        assertThat(rows)
                .map(StringByteIterator::getStringMap)
                .containsExactly(Map.of("f", "b", "g", "new"), Map.of("f", "c", "g", "old"));
        assertThat(binding.delete("t", "b")).isEqualTo(Status.OK);
        assertThat(binding.read("t", "b", null, new HashMap<>())).isEqualTo(Status.NOT_FOUND);
    }

    @SuppressWarnings("JdkObsolete") // YCSB's interface asks for it.
    private static <T> Vector<T> newVector() {
        return new Vector<>();
    }
}
