package org.cmvbt.shared.internal.process;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** A temporary folder. It is gone once it is closed, or the JVM is told to end. */
public class Scratch implements AutoCloseable {
    /** Work in the folder. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    private final Thread onSignal = new Thread(this::clear);
    private @Nullable Path folder;
    private boolean cleared;

    /** Returns a file in the folder, or for the empty name the folder itself. */
    public final Path resolve(String name) throws IOException {
        return guard(() -> {
            if (folder == null) {
                unlessEnding(() -> Runtime.getRuntime().addShutdownHook(onSignal));
                folder = Files.createTempDirectory("cmvbt-scratch-").toRealPath();
            }
            return folder.resolve(name);
        });
    }

    public final Path write(String name, String text) throws IOException {
        return guard(() -> Files.writeString(resolve(name), text));
    }

    /** Keeps the folder from being removed during some work. */
    public final synchronized <T> T guard(Work<T> work) throws IOException {
        if (cleared) {
            throw stopped();
        }
        return work.run();
    }

    /** Removes the folder. A subclass first ends whatever uses it. */
    protected synchronized void clear() {
        cleared = true;
        if (folder != null) {
            delete(folder);
        }
    }

    /** Removes a folder with all that is in it, as far as that can be done. */
    public static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException leftOver) {
            // A temporary file is no reason to lose a verdict.
        }
    }

    /** Throws if a signal is ending this JVM, since that signal may also have spoiled the work. */
    @Override
    public final void close() {
        clear();
        unlessEnding(() -> Runtime.getRuntime().removeShutdownHook(onSignal));
    }

    private static void unlessEnding(Runnable changeOfHooks) {
        try {
            changeOfHooks.run();
        } catch (IllegalStateException shuttingDown) {
            throw stopped();
        }
    }

    private static NoVerdictException stopped() {
        return new NoVerdictException("stopped before a verdict");
    }
}
