package org.cmvbt.cli.internal.explore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;
import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.EncodingOption;
import org.cmvbt.cli.internal.command.OutputFile;
import org.cmvbt.explorer.internal.ExplorerServer;
import org.cmvbt.explorer.internal.Site;
import org.cmvbt.explorer.internal.lesson.Course;
import org.cmvbt.explorer.internal.lesson.LessonException;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./cmvbt explore}. */
@Command(
        name = "explore",
        description =
                "Serves a course on MVCC, with lessons, challenges and a sandbox that step the real tree in a browser.",
        footer = {
            "",
            "Examples:",
            "  ./cmvbt explore",
            "  ./cmvbt explore --export course/mvcc",
            "  ./cmvbt explore --lessons docs/lessons"
        })
public final class ExploreCommand implements Callable<Integer> {
    /** Fixed, so that the URL of a scene opens on another day and on another machine. */
    private static final int USUAL_PORT = 8642;

    private static final int LAST_PORT = 65_535;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1, or 0 for any free one. Default: " + USUAL_PORT + " if it is free.")
    private @Nullable Integer port;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Write the lessons there as static pages, and serve nothing.")
    private @Nullable Path export;

    @Option(
            names = "--lessons",
            paramLabel = "DIR",
            description = "Also serve or export your own lessons, the .yaml files there. See docs/explorer.md.")
    private @Nullable Path lessons;

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Override
    public Integer call() {
        refuseIf(export != null && port != null, "--export serves nothing, so it takes no --port");
        refuseIf(isEmpty(export), "--export needs the name of a directory; write . for the current one");
        refuseIf(isEmpty(lessons), "--lessons needs the name of a directory; write . for the current one");
        if (export == null) {
            serve(course());
        } else {
            export(export, course());
        }
        return Verdict.HOLDS.exitStatus;
    }

    /** As an unset variable of the shell would leave it. */
    private static boolean isEmpty(@Nullable Path path) {
        return path != null && path.toString().isEmpty();
    }

    private Course course() {
        refuseIf(
                lessons != null && !Files.isDirectory(lessons),
                "--lessons takes a directory of .yaml files, and " + lessons + " is none");
        Course shipped = Course.shipped();
        try {
            Course course = lessons == null ? shipped : shipped.withLessonsIn(lessons, encoding.charset);
            course.doubts().forEach(doubt -> spec.commandLine().getErr().println("Warning: " + doubt));
            return course;
        } catch (LessonException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new BadInputException("cannot read --lessons " + lessons + ": " + e.getMessage());
        }
    }

    private void serve(Course course) {
        try (ExplorerServer server = listen(course)) {
            print(server.url().toString());
            spec.commandLine().getErr().println("Open that URL in a browser. Ctrl-C stops the explorer.");
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new BadInputException("cannot listen on port " + (port == null ? USUAL_PORT : port) + ": "
                    + e.getMessage() + "; choose another with --port, or any free one with --port 0");
        }
    }

    private ExplorerServer listen(Course course) throws IOException {
        if (port != null) {
            requireRange("--port", port, 0, LAST_PORT);
            return ExplorerServer.start(port, course);
        }
        try {
            return ExplorerServer.start(USUAL_PORT, course);
        } catch (BindException taken) {
            return ExplorerServer.start(0, course);
        }
    }

    private void export(Path directory, Course course) {
        Path index = directory.resolve(Site.INDEX);
        try {
            if (Files.isRegularFile(index) && !Site.isIndex(Files.readString(index, ISO_8859_1))) {
                throw cannotExport(directory, "its " + Site.INDEX + " is not the explorer's; choose another directory");
            }
            Files.createDirectories(directory);
            Files.createDirectories(directory.resolve(Site.ASSETS));
        } catch (FileAlreadyExistsException e) {
            throw cannotExport(directory, e.getFile() + " is not a directory");
        } catch (IOException e) {
            throw cannotExport(directory, OutputFile.reason(e));
        }
        // Every file is checked before the first is written.
        Map<OutputFile, String> files = new LinkedHashMap<>();
        Site.exported(course)
                .forEach((name, text) -> files.put(OutputFile.of("--export", directory.resolve(name)), text));
        files.forEach((file, text) -> file.write(out -> out.write(text)));
        print(index.toAbsolutePath().normalize().toUri().toString());
    }

    private static BadInputException cannotExport(Path directory, String reason) {
        return new BadInputException("cannot write --export " + directory + ": " + reason);
    }

    private void print(String url) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(url);
        out.flush();
    }
}
