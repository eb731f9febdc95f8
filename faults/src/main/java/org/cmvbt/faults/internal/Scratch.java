package org.cmvbt.faults.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A temporary folder and the processes that work in it. Both are gone once it is closed, or the JVM is told to end. */
final class Scratch implements AutoCloseable {
    private final Path root;
    private final Thread onShutdown = new Thread(this::clear);
    private final Set<Process> running = new HashSet<>();
    private boolean cleared;

    Scratch() throws IOException {
        root = Files.createTempDirectory("cmvbt-scratch-").toRealPath();
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    Path root() {
        return root;
    }

    /** Work on files, during which the folder is not removed. */
    interface FileWork<T> {
        T run() throws IOException;
    }

    synchronized <T> T guard(FileWork<T> work) throws IOException, InterruptedException {
        // Only a JVM that is ending gets here after the clearing. It is to start nothing and to report nothing.
        while (cleared) {
            wait();
        }
        return work.run();
    }

    Path newFolder() throws IOException, InterruptedException {
        return guard(() -> Files.createTempDirectory(root, ""));
    }

    /** Runs a process, and appends all that it prints to the log. Returns its exit status, or none if time ran out. */
    OptionalInt run(ProcessBuilder builder, Path log, Duration patience) throws IOException, InterruptedException {
        builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        Process process = guard(() -> {
            Process started = builder.start();
            running.add(started);
            return started;
        });
        try {
            process.getOutputStream().close();
            boolean ended = process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS);
            return guard(() -> ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty());
        } finally {
            end(process);
        }
    }

    private synchronized void end(Process process) {
        running.remove(process);
        // Listed first, since an orphan is no one's descendant.
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private synchronized void clear() {
        cleared = true;
        List.copyOf(running).forEach(this::end);
        FileUtils.deleteQuietly(root.toFile());
    }

    @Override
    public void close() {
        clear();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException alreadyEnding) {
            // The hook finds nothing left to do.
        }
    }
}
