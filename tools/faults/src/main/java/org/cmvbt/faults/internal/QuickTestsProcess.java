package org.cmvbt.faults.internal;

import static org.junit.platform.engine.discovery.ClassNameFilter.includeClassNamePatterns;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs the library's quick tests on whichever tree is on the class path, up to the first that fails. It compiles them against
 * that tree, since they would otherwise have the constants of another. It must be started in the library's folder,
 * with the tests' resources and a temporary folder of its own on the class path.
 */
public final class QuickTestsProcess {
    /** Many times what the slowest test takes. */
    private static final int PATIENCE_SECONDS = 30;

    private static final Path SOURCES = Path.of("src/test/java");

    private QuickTestsProcess() {}

    /** Takes the end of the names of the test classes. */
    public static void main(String[] arguments) {
        Conclusion.exitAfter(() -> run(arguments[0]));
    }

    private static Conclusion run(String suffix) throws IOException, InterruptedException, ExecutionException {
        Path classes = Path.of(System.getProperty("java.io.tmpdir"));
        List<String> javac = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-parameters",
                "-d",
                classes.toString(),
                "-sourcepath",
                SOURCES.toString()));
        try (Stream<Path> files = Files.walk(SOURCES)) {
            files.map(Path::toString)
                    .filter(file -> file.endsWith(suffix + ".java"))
                    .forEach(javac::add);
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)) != 0) {
            return new Conclusion(Verdict.UNDECIDED, "the tests do not compile against this tree");
        }

        Listener listener = new Listener();
        Watchdog.startDaemon(
                "cmvbt-tests",
                () -> LauncherFactory.create()
                        .execute(
                                LauncherDiscoveryRequestBuilder.request()
                                        .selectors(selectClasspathRoots(Set.of(classes)))
                                        .filters(includeClassNamePatterns(".*" + suffix))
                                        .configurationParameter(
                                                "jqwik.database",
                                                classes.resolve("jqwik").toString())
                                        .build(),
                                listener));
        return listener.await();
    }

    private static final class Listener implements TestExecutionListener {
        private final CompletableFuture<Conclusion> conclusion = new CompletableFuture<>();
        private final AtomicLong passed = new AtomicLong();
        private volatile String running = "the first test";

        @Override
        public void executionStarted(TestIdentifier test) {
            running = nameOf(test);
        }

        @Override
        @SuppressWarnings("SystemOut")
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                result.getThrowable().ifPresent(failure -> failure.printStackTrace(System.out));
                conclusion.complete(new Conclusion(
                        test.getParentId().isEmpty() ? Verdict.UNDECIDED : Verdict.VIOLATED, nameOf(test) + " fails"));
            } else if (test.isTest()) {
                passed.incrementAndGet();
            }
        }

        @Override
        public void testPlanExecutionFinished(TestPlan plan) {
            conclusion.complete(new Conclusion(
                    passed.get() > 0 ? Verdict.HOLDS : Verdict.UNDECIDED,
                    Words.count(passed.get(), "test") + " passed"));
        }

        private static String nameOf(TestIdentifier test) {
            return test.getSource().orElse(null) instanceof MethodSource method
                    ? method.getJavaClass().getSimpleName() + "." + method.getMethodName()
                    : test.getDisplayName();
        }

        /** A slow test cannot be told from one that never ends, so neither is a verdict. */
        Conclusion await() throws InterruptedException, ExecutionException {
            while (true) {
                long before = passed.get();
                try {
                    return conclusion.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
                } catch (TimeoutException stillRunning) {
                    if (passed.get() == before) {
                        return new Conclusion(Verdict.UNDECIDED, running + " did not end");
                    }
                }
            }
        }
    }
}
