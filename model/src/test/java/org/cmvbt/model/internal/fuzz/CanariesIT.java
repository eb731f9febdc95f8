package org.cmvbt.model.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.tools.ToolProvider;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

class CanariesIT {
    private static final String RIGHT_MAP = "org.cmvbt.model.SequentialMvbt.naturalOrder()";

    @AfterEach
    void endSpinningThreads() {
        Canary.Spinning.allowed = false;
    }

    @ParameterizedTest
    @EnumSource
    void theBugIsFoundShrunkAndPrintedAsATestThatOnlyARightMapPasses(Canary canary, @TempDir Path folder)
            throws Exception {
        Canary.Spinning.allowed = true;
        Duration timeout = canary.finding == Finding.HANG ? Duration.ofSeconds(1) : Duration.ofSeconds(60);
        Fuzzer.Campaign campaign = new Fuzzer.Campaign(1, 500_000, Duration.ofDays(1), timeout);

        Counterexample found = Fuzzer.run(List.of(canary.subject()), campaign, new Fuzzer.Progress() {})
                .counterexample()
                .orElseThrow();

        assertThat(found.finding()).as(found.story()).isEqualTo(canary.finding);
        assertThat(found.steps()).as(found.story()).hasSizeLessThanOrEqualTo(canary.maxSteps);
        assertThat(found.story()).doesNotContain("\u001b");
        assertThat(found.actual()).isNotEqualTo(found.expected());
        assertThat(run(found.test(), folder.resolve("wrong")).getTestsFailedCount())
                .as(found.test())
                .isOne();
        assertThat(run(found.test().replace(found.map(), RIGHT_MAP), folder.resolve("right"))
                        .getTestsSucceededCount())
                .as(found.test())
                .isOne();
    }

    private static TestExecutionSummary run(String test, Path folder) throws IOException, ClassNotFoundException {
        Path source = Files.writeString(Files.createDirectory(folder).resolve("CounterexampleTest.java"), test);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, "-proc:none", source.toString());
        assertThat(status).as(errors.toString(Charset.defaultCharset())).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(loader.loadClass("CounterexampleTest")))
                                    .build(),
                            listener);
            return listener.getSummary();
        }
    }
}
