package org.cmvbt.cli.internal.faults;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.QuickTestsProcess;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Model;
import org.cmvbt.tla.internal.check.ModelChecker;
import org.cmvbt.tla.internal.link.LinkProcess;
import org.jspecify.annotations.Nullable;

/**
 * Runs one checker on one tree.
 *
 * @param command the main class of {@code cmvbt}, whose subcommands are three of the checkers
 */
record CheckerLauncher(Checkout checkout, Class<?> command) {
    /** Leaves what the checker printed in the given folder. The patch is null for the control. */
    MatrixCell examine(
            @Nullable Patch patch, Path classes, Checker checker, Bounds bounds, Bounds.Task task, Path folder)
            throws IOException, InterruptedException {
        Path log = Files.createDirectories(folder).resolve(checker + (bounds == Bounds.FULL ? "-full.txt" : ".txt"));
        long start = System.nanoTime();
        CheckerResult result = new CheckerResult(Outcome.PASSED, "");
        if (checker == Checker.TLC && patch != null && patch.isKnown()) {
            result = checkModel(patch.name(), log);
        } else {
            for (int i = 0; i < task.commands().size() && result.outcome() == Outcome.PASSED; i++) {
                result = checkCode(classes, checker, bounds, task.commands().get(i), log);
            }
        }
        double seconds = Duration.ofNanos(System.nanoTime() - start).toMillis() / 1000.0;
        String detail = result.detail().isEmpty() ? task.summary() : result.detail();
        return new MatrixCell(
                result.outcome(), seconds, detail, result.scenario(), Files.exists(log) ? log.toString() : null);
    }

    private CheckerResult checkCode(Path classes, Checker checker, Bounds bounds, String arguments, Path log)
            throws IOException, InterruptedException {
        List<Path> classPath = new ArrayList<>(List.of(classes));
        classPath.addAll(classPathOf(checker));
        String main = switch (checker) {
            case TESTS -> QuickTestsProcess.class.getName();
            case FUZZ, JMM, STRESS -> command.getName();
            case LINCHECK -> "org.cmvbt.lincheck.internal.LincheckMain";
            case JCSTRESS -> "org.cmvbt.jcstress.internal.JcstressMain";
            case TLC -> LinkProcess.class.getName();
        };
        try (ChildJvm jvm = new ChildJvm();
                Writer output = Files.newBufferedWriter(log, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            jvm.directory(jvm.resolve(""));
            if (checker == Checker.TESTS) {
                classPath.addAll(List.of(jvm.resolve(""), checkout.library().resolve("src/test/resources")));
                jvm.directory(checkout.library()).options(List.of("-ea"));
            }
            jvm.options(ChildJvm.LEAN)
                    .options(checker == Checker.JMM ? ChildJvm.SHALLOW : bounds.jvmOptions)
                    .options(List.of("-Djava.io.tmpdir=" + jvm.resolve(""), "-Dcmvbt.out=" + log.getParent()))
                    .start(classPath, main, List.of(arguments.split(" ")));
            return jvm.finish(output, () -> 0, bounds.patience).isEmpty()
                    ? new CheckerResult(
                            Outcome.NO_VERDICT, "it did not finish in " + bounds.patience.toMinutes() + " minutes")
                    : CheckerResult.of(
                            checker,
                            jvm.report(JsonNode.class).orElse(MissingNode.getInstance()),
                            Files.readString(log));
        }
    }

    /** Lincheck and jcstress have their own, as their libraries clash with those of the command. */
    List<Path> classPathOf(Checker checker) throws IOException {
        List<Path> path = new ArrayList<>();
        if (checker == Checker.LINCHECK || checker == Checker.JCSTRESS) {
            path.add(checkout.home().resolve(checker + "-tests/target/classes"));
            path.addAll(jarsOf(checker + "-tests"));
        } else {
            path.addAll(checker == Checker.TESTS ? jarsOf("impl") : List.of());
            path.addAll(ChildJvm.ownClassPath());
        }
        return path;
    }

    private List<Path> jarsOf(String module) throws IOException {
        if (!Files.isDirectory(checkout.home().resolve(module + "/target/lib"))) {
            throw new IOException("the checkers are not built; run 'mvn package -DskipTests' in the checkout");
        }
        return checkout.files(module + "/target/lib", ".jar");
    }

    private static CheckerResult checkModel(String fault, Path log) throws IOException {
        Optional<Model> model = Manifest.load().models().stream()
                .filter(candidate -> fault.equals(candidate.fault()))
                .findFirst();
        if (model.isEmpty()) {
            return new CheckerResult(Outcome.NO_MODEL, "the specs have no model of this fault");
        }
        try {
            var checked = ModelChecker.check(model.get());
            if (checked.violated() == null) {
                return new CheckerResult(Outcome.PASSED, model.get().bounds());
            }
            Files.write(log, checked.story());
            return new CheckerResult(Outcome.MODEL_REFUTED, "the fault's model violates " + checked.violated());
        } catch (NoVerdictException e) {
            return new CheckerResult(Outcome.NO_VERDICT, String.valueOf(e.getMessage()));
        }
    }
}
