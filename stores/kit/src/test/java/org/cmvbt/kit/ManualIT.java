package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.tools.ToolProvider;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualIT {
    @Test
    void theManualsAdapterCompilesAndPasses(@TempDir Path folder) throws Exception {
        String[] parts = Files.readString(Path.of("../../docs/kit.md")).split("```java\\R", -1);
        assertThat(parts).hasSize(2);
        Path source = Files.writeString(folder.resolve("MyStore.java"), parts[1].substring(0, parts[1].indexOf("```")));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            StoreTarget target = new StoreTarget(
                    loader.loadClass("MyStore").asSubclass(Store.class).getConstructor()::newInstance, "store");
            Fuzzer.Campaign campaign = new Fuzzer.Campaign(1, 2_000, Duration.ofMinutes(5), Duration.ofMinutes(1));
            assertThat(Fuzzer.run(List.of(target), campaign, new Fuzzer.Progress() {})
                            .counterexample())
                    .isEmpty();
        }
    }
}
