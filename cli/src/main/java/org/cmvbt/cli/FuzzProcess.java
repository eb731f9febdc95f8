package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** The JVM in which a class of the user's is fuzzed. Its verdict is a file, so no exit status can pass for one. */
final class FuzzProcess {
    static final String JOB = "job.json";
    static final String JOURNAL = "journal";
    static final String RESULT = "result.json";

    private static final long PULSE_MILLIS = 200;

    private FuzzProcess() {}

    /** Does the job in the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        FuzzJournal journal = new FuzzJournal(folder.resolve(JOURNAL));
        endWithTheCommand();
        new Timer("cmvbt-pulse", true)
                .schedule(
                        new TimerTask() {
                            @Override
                            public void run() {
                                journal.beat();
                            }
                        },
                        0,
                        PULSE_MILLIS);
        FuzzJob.Result result = run(Json.read(folder.resolve(JOB), FuzzJob.class), journal);
        Path draft = Files.writeString(folder.resolve("draft"), Json.text(result));
        Files.move(draft, folder.resolve(RESULT), StandardCopyOption.ATOMIC_MOVE);
        System.exit(0);
    }

    /** The command holds the other end of standard input, which the system closes even if the command is killed. */
    private static void endWithTheCommand() {
        InputStream command = System.in;
        System.setIn(InputStream.nullInputStream());
        Runnable endChildren = () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(new Thread(endChildren));
        Thread watcher = new Thread(
                () -> {
                    try {
                        command.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException alsoAnEnd) {
                        // The command is gone either way.
                    }
                    endChildren.run();
                    Runtime.getRuntime().halt(ExitStatus.NO_VERDICT);
                },
                "cmvbt-watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static FuzzJob.Result run(FuzzJob job, FuzzJournal journal) {
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        try {
            ClassLoader loader = new FuzzLoader(job.classpath() == null ? "." : job.classpath(), err);
            return job.run(FuzzSubjects.ofClass(job.name(), loader), new FuzzJob.Progress(err) {
                @Override
                public void creating(String source) {
                    // Not sooner, or jqwik would find the user's copy of itself. The threads that work inherit it.
                    Thread.currentThread().setContextClassLoader(loader);
                    journal.creating(source);
                }

                @Override
                public void calling(int thread, Supplier<String> source) {
                    journal.add(thread, source.get());
                }
            });
        } catch (CommandFailure e) {
            return new FuzzJob.Result(e.exitStatus(), String.valueOf(e.getMessage()), null);
        } catch (OutOfMemoryError e) {
            return new FuzzJob.Result(ExitStatus.NO_VERDICT, Main.OUT_OF_MEMORY, null);
        } catch (InterruptedException | RuntimeException | Error e) {
            e.printStackTrace(err);
            return new FuzzJob.Result(ExitStatus.NO_VERDICT, "the fuzzer itself failed: " + e, null);
        }
    }
}
