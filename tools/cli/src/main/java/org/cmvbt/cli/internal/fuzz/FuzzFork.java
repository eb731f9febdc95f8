package org.cmvbt.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** Runs a job on the user's class in a JVM of its own. If that ends or freezes without a verdict, this is the finding. */
final class FuzzFork {
    private static final long PULSE_MILLIS = 200;

    /** What the child leaves behind: its report, or else why there is none. */
    private record Answer(@Nullable Report report, boolean badInput, String reason) {}

    private FuzzFork() {}

    /** Whatever the user's class prints goes to {@code err}, and not into the report. */
    static Report run(FuzzJob job, PrintWriter err) throws IOException, InterruptedException {
        try (ChildJvm jvm = new ChildJvm()) {
            Path crashLog = jvm.resolve("crash.log");
            Path journalFile = jvm.resolve("journal");
            LastCalls journal = new LastCalls(journalFile);
            // The user's options hold there too, but for a debugger's, whose port is taken.
            jvm.options(ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                            .filter(option -> !option.contains("jdwp"))
                            .toList())
                    .options(List.of("-XX:ErrorFile=" + crashLog, "-XX:-CreateCoredumpOnCrash"))
                    .start(
                            ChildJvm.ownClassPath(),
                            FuzzFork.class.getName(),
                            List.of(jvm.write("job.json", Json.text(job)).toString(), journalFile.toString()));
            OptionalInt end =
                    jvm.finish(err, journal::pulse, job.campaign(Duration.ZERO).grace());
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
            FuzzReport report = new FuzzReport(job, journal.calls(), null);
            List<String> calls = journal.lastCalls();
            if (end.isEmpty()) {
                return report.ofDeath("hang", "froze", calls, crashLog);
            }
            int status = end.getAsInt();
            return Files.exists(crashLog) || status > 128
                    ? report.ofDeath("crash", "crashed or was killed, with status " + status + ",", calls, crashLog)
                    : report.ofDeath("exit", "exited with status " + status, calls, crashLog);
        }
    }

    /** The child, which takes the files of its job and of its last calls. */
    public static void main(String[] args) throws IOException {
        ChildJvm.endWithParent();
        LastCalls journal = new LastCalls(Path.of(args[1]));
        Watchdog.startDaemon("cmvbt-pulse", () -> {
            while (true) {
                journal.beat();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PULSE_MILLIS));
            }
        });
        Json.leaveForParent(answer(Json.MAPPER.readValue(new File(args[0]), FuzzJob.class), journal));
        System.exit(0);
    }

    private static Answer answer(FuzzJob job, LastCalls journal) {
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        try {
            ClassLoader loader = new FuzzLoader(job.classpath() == null ? "." : job.classpath(), err);
            Report report = job.run(FuzzTargets.ofClass(job.name(), loader), new FuzzJob.Progress(err) {
                @Override
                public void creating(String source) {
                    // The threads that work inherit it.
                    Thread.currentThread().setContextClassLoader(loader);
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
