package org.cmvbt.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.kit.internal.launch.Workspace;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** Runs a job on the user's class or driver in a JVM of its own. If that ends or freezes without a verdict, this is the finding. */
final class FuzzFork {
    private static final long PULSE_MILLIS = 200;

    /** What the child leaves behind: its report, or else why there is none. */
    private record Answer(@Nullable Report report, boolean badInput, String reason) {}

    private FuzzFork() {}

    /** Whatever the user's class prints goes to {@code err}, and not into the report. */
    static Report run(FuzzJob job, Workspace workspace, PrintWriter err) throws IOException, InterruptedException {
        try (ChildJvm jvm = new ChildJvm()) {
            Path crashLog = jvm.resolve("crash.log");
            Path journalFile = jvm.resolve("journal");
            LastCalls journal = new LastCalls(journalFile);
            jvm.options(requireNonNull(job.store()).javaOptions())
                    .options(List.of(
                            "-Dcmvbt.launcher=" + Launcher.name(),
                            "-XX:ErrorFile=" + crashLog,
                            "-XX:-CreateCoredumpOnCrash"));
            List<String> arguments = List.of(
                    jvm.write("job.json", Json.text(job)).toString(),
                    journalFile.toString(),
                    workspace.folder().toString());
            workspace.own(() -> jvm.start(ChildJvm.ownClassPath(), FuzzFork.class.getName(), arguments));
            OptionalInt end = jvm.finish(err, journal::pulse, job.grace());
            Answer answer = jvm.report(Answer.class).orElse(null);
            if (answer != null && answer.report() != null) {
                return answer.report();
            } else if (answer != null) {
                throw answer.badInput()
                        ? new BadInputException(answer.reason())
                        : new NoVerdictException(answer.reason());
            } else if (journal.calls() == 0) {
                throw new NoVerdictException("the JVM for " + job.name()
                        + (end.isEmpty() ? " froze" : " ended with status " + end.getAsInt())
                        + " before its first step");
            }
            FuzzReport report = new FuzzReport(job, job.name());
            report.addOperations(journal.calls());
            List<String> calls = journal.lastCalls();
            if (end.isEmpty()) {
                return report.violated(FuzzFinding.ofDeath("hang", "froze", calls, crashLog, job, report.evidence()));
            }
            int status = end.getAsInt();
            return Files.exists(crashLog) || status > 128
                    ? report.violated(FuzzFinding.ofDeath(
                            "crash",
                            "crashed or was killed, with status " + status + ",",
                            calls,
                            crashLog,
                            job,
                            report.evidence()))
                    : report.violated(FuzzFinding.ofDeath(
                            "exit", "exited with status " + status, calls, crashLog, job, report.evidence()));
        }
    }

    /** The child, which takes the files of its job and of its last calls, and the folder of the campaign. */
    public static void main(String[] args) throws IOException {
        ChildJvm.endWithParent();
        LastCalls journal = new LastCalls(Path.of(args[1]));
        Watchdog.startDaemon("cmvbt-pulse", () -> {
            while (true) {
                journal.beat();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PULSE_MILLIS));
            }
        });
        Json.leaveForParent(answer(Json.MAPPER.readValue(new File(args[0]), FuzzJob.class), journal, Path.of(args[2])));
        System.exit(0);
    }

    private static Answer answer(FuzzJob job, LastCalls journal, Path workspace) {
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        try {
            StoreName store = requireNonNull(job.store());
            Report report = job.run(() -> FuzzTargets.inThisJvm(store, workspace, err), new FuzzJob.Progress(err) {
                @Override
                public void creating(String source) {

                    journal.creating(source);
                }

                @Override
                public void calling(int thread, Supplier<String> source) {
                    journal.add(thread, source.get());
                }
            });
            return new Answer(report, false, "");
        } catch (BadInputException | NoVerdictException e) {
            return new Answer(null, e instanceof BadInputException, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return new Answer(null, false, Subcommand.OUT_OF_MEMORY);
        } catch (InterruptedException | RuntimeException | Error e) {
            e.printStackTrace(err);
            return new Answer(null, false, "the fuzzer itself failed: " + e);
        }
    }
}
