package org.cmvbt.faults.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.cmvbt.forks.internal.Jvm;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Model;
import org.cmvbt.tla.internal.check.ModelChecker;
import org.cmvbt.tla.internal.tlc.NoVerdictException;

/** Runs one checker on one tree. */
final class Examiner {
    private final Checkout checkout;
    private final Scratch scratch;

    Examiner(Checkout checkout, Scratch scratch) {
        this.checkout = checkout;
        this.scratch = scratch;
    }

    /** Leaves what the checker printed in the given folder. */
    Cell examine(Variant variant, Checker checker, Bounds bounds, Bounds.Task task, Path folder)
            throws IOException, InterruptedException {
        Path log = logOf(checker, bounds, folder);
        Patch patch = variant.patch();
        long start = System.nanoTime();
        Reading reading = checker == Checker.TLC && patch != null && patch.isKnown()
                ? checkModel(patch.name(), log)
                : checkCode(variant.classes(), task, bounds, log);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
        return new Cell(checker, reading.outcome(), elapsed, reading.detail(), Files.exists(log) ? log : null);
    }

    static Path logOf(Checker checker, Bounds bounds, Path folder) {
        return folder.resolve(checker + (bounds == Bounds.FULL ? "-full.txt" : ".txt"));
    }

    private Reading checkCode(Path classes, Bounds.Task task, Bounds bounds, Path log)
            throws IOException, InterruptedException {
        for (String arguments : task.commands()) {
            OptionalInt status =
                    scratch.run(jvm(classes, task.program(), bounds, arguments, log), log, bounds.patience);
            if (status.isEmpty()) {
                return new Reading(
                        Outcome.NO_VERDICT, "it did not finish in " + bounds.patience.toMinutes() + " minutes");
            }
            List<String> output =
                    new String(Files.readAllBytes(log), UTF_8).lines().toList();
            Reading reading = Reading.of(task.program(), status.getAsInt(), output);
            if (reading.outcome() != Outcome.PASSED) {
                return reading;
            }
        }
        return new Reading(Outcome.PASSED, task.summary());
    }

    private ProcessBuilder jvm(Path classes, Program program, Bounds bounds, String arguments, Path log)
            throws IOException, InterruptedException {
        Path folder = scratch.newFolder();
        List<String> command = new ArrayList<>();
        command.add(Jvm.JAVA);
        command.addAll(Jvm.LEAN);
        command.addAll(program == Program.JMM ? Jvm.SHALLOW : bounds.jvmOptions);
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + folder,
                "-Dcmvbt.out=" + log.getParent(),
                "-cp",
                Stream.concat(Stream.of(classes), checkout.classPath(program).stream())
                        .map(Path::toString)
                        .collect(joining(File.pathSeparator)),
                program.mainClass));
        command.addAll(List.of(arguments.split(" ")));
        return new ProcessBuilder(command).directory(folder.toFile());
    }

    private Reading checkModel(String fault, Path log) throws IOException, InterruptedException {
        Optional<Model> model = Manifest.load().models().stream()
                .filter(candidate -> fault.equals(candidate.fault()))
                .findFirst();
        if (model.isEmpty()) {
            return new Reading(Outcome.NO_MODEL, "the specs have no model of this fault");
        }
        try {
            var checked = ModelChecker.check(model.get());
            if (checked.violated() == null) {
                return new Reading(Outcome.PASSED, model.get().bounds());
            }
            Files.write(log, checked.story());
            return new Reading(Outcome.MODEL_REFUTED, "the fault's model violates " + checked.violated());
        } catch (NoVerdictException e) {
            // Ctrl-C ends TLC too, which is then not to be reported.
            return scratch.guard(() -> new Reading(Outcome.NO_VERDICT, String.valueOf(e.getMessage())));
        }
    }
}
