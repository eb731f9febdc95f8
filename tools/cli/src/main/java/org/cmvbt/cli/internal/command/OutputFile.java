package org.cmvbt.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file that a command was asked to write. It never replaces an input, and appears whole or not at all. */
public final class OutputFile {
    /** Produces the file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private static final int MOST_LINKS = 40;

    private final String option;
    private final Path path;

    private OutputFile(String option, Path path) {
        this.option = option;
        this.path = path;
    }

    /**
     * Refuses a path that cannot or must not be written. Call it before the work whose result the file will hold.
     *
     * @param option the option that named the file, for messages
     * @param others the command's inputs and other outputs, of which nulls are ignored
     */
    public static OutputFile of(String option, Path path, @Nullable Path... others) {
        OutputFile output = new OutputFile(option, path);
        try {
            Path target = resolved(path);
            if (Files.isDirectory(target)) {
                throw output.refusal("it is a directory");
            }
            for (Path other : others) {
                if (other != null && isSameFile(target, resolved(other))) {
                    throw output.refusal("this command also uses that file; choose another name");
                }
            }
            if (Files.isRegularFile(target)
                    && (isSameFile(target, Path.of("/dev/stdout")) || isSameFile(target, Path.of("/dev/stderr")))) {
                throw output.refusal("this command's messages go to that file too; choose another name");
            }
            Path directory = requireNonNull(target.getParent());
            if (!Files.isDirectory(directory)) {
                throw output.refusal("its directory does not exist");
            }
            if (!Files.isWritable(Files.exists(target) ? target : directory)) {
                throw output.refusal("permission denied");
            }
        } catch (IOException e) {
            throw output.refusal(reason(e));
        }
        return output;
    }

    /** Writes the file as UTF-8. If that fails, a file that was there before is left as it was. */
    public void write(Content content) {
        try {
            Path target = resolved(path);
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                // A pipe or a device has nothing to lose, and must not be replaced.
                writeTo(target, content);
            } else {
                replace(target, content);
            }
        } catch (IOException e) {
            throw refusal(reason(e));
        }
    }

    /** Says in a few words why reading or writing a file failed, without repeating its name. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason == null ? failure.toString() : reason;
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling(".cmvbt-" + UUID.randomUUID() + ".tmp");
        draft.toFile().deleteOnExit(); // For Ctrl-C, which skips the finally block.
        try {
            writeTo(draft, content);
            if (Files.exists(target)
                    && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeTo(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            content.writeTo(out);
        }
    }

    private static boolean isSameFile(Path a, Path b) throws IOException {
        return a.equals(b) || (Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b));
    }

    /** Follows symbolic links, as far as the path exists. */
    private static Path resolved(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        if (Files.isRegularFile(absolute)) {
            return absolute.toRealPath();
        }
        // A link to a file that is yet to be written. One to a pipe or a device is left to the system to follow.
        for (int links = 0; Files.isSymbolicLink(absolute) && !Files.exists(absolute); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
            }
            absolute = absolute.resolveSibling(Files.readSymbolicLink(absolute));
        }
        Path directory = absolute.getParent();
        return directory != null && Files.isDirectory(directory)
                ? directory.toRealPath().resolve(absolute.getFileName())
                : absolute;
    }

    private BadInputException refusal(String reason) {
        return new BadInputException("cannot write " + option + " " + path + ": " + reason);
    }
}
