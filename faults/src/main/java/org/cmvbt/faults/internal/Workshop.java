package org.cmvbt.faults.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** Applies patches to copies of the tree's sources, with {@code git apply}, and compiles them. */
final class Workshop {
    private static final Duration GIT_PATIENCE = Duration.ofMinutes(1);
    private static final int ERRORS_SHOWN = 5;

    private final Checkout checkout;
    private final Scratch scratch;

    /** The unpatched sources. */
    private final Path base;

    private @Nullable Variant control;

    Workshop(Checkout checkout, Scratch scratch) throws IOException, InterruptedException {
        this.checkout = checkout;
        this.scratch = scratch;
        this.base = copyOf(checkout.home());
    }

    /**
     * Takes a patch out of the unpatched sources if they hold it already, as they do right after {@code git diff}.
     * Returns whether they did.
     */
    boolean takeOutIfApplied(Patch patch) throws IOException, InterruptedException, BadPatchException {
        return apply(patch, base, "--check").isPresent()
                && apply(patch, base, "--reverse").isEmpty();
    }

    /** The unpatched tree. No patch may be taken out after this. */
    Variant control() throws IOException, InterruptedException {
        if (control == null) {
            Path classes = scratch.newFolder();
            Optional<String> errors = compile(base, classes, checkout.compileClassPath(), file -> true);
            if (errors.isPresent()) {
                throw new IOException("the unpatched tree does not compile:\n" + errors.get());
            }
            control = new Variant(null, classes);
        }
        return control;
    }

    Variant build(Patch patch) throws IOException, InterruptedException, BadPatchException {
        Path sources = patched(patch);
        Path classes = scratch.newFolder();
        // A known fault changes nothing that other files are compiled against, so those keep the control's classes.
        if (patch.isKnown()) {
            Path unpatched = control().classes();
            scratch.guard(() -> PathUtils.copyDirectory(unpatched, classes));
        }
        compile(patch, sources, classes, checkout.compileClassPath());
        return new Variant(patch, classes);
    }

    /** Returns a folder with just the classes that a known fault changes. The libraries include the built tree. */
    Path changedClasses(Patch patch, List<Path> libraries) throws IOException, InterruptedException, BadPatchException {
        Path classes = scratch.newFolder();
        compile(patch, patched(patch), classes, libraries);
        return classes;
    }

    private Path patched(Patch patch) throws IOException, InterruptedException, BadPatchException {
        Path sources = copyOf(base);
        Optional<String> refusal = apply(patch, sources);
        if (refusal.isPresent()) {
            throw new BadPatchException(patch, "it does not apply to this checkout:\n" + refusal.get());
        }
        return sources;
    }

    private boolean differs(Path sources, Path file) {
        try {
            Path original = base.resolve(sources.relativize(file));
            return !Files.exists(original) || Files.mismatch(original, file) >= 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lines end in LF in the copy, as they do in a {@link Patch}. */
    private Path copyOf(Path home) throws IOException, InterruptedException {
        Path copy = scratch.newFolder();
        return scratch.guard(() -> {
            for (Path file : javaFiles(home)) {
                Path target = copy.resolve(home.relativize(file));
                Files.createDirectories(target.getParent());
                Files.writeString(target, Files.readString(file, ISO_8859_1).replace("\r\n", "\n"), ISO_8859_1);
            }
            return copy;
        });
    }

    private static List<Path> javaFiles(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve(Checkout.SOURCES))) {
            return files.filter(file -> file.toString().endsWith(".java") && Files.isRegularFile(file))
                    .toList();
        }
    }

    /** Returns git's objections, if it has any. It then changes nothing. */
    private Optional<String> apply(Patch patch, Path sources, String... options)
            throws IOException, InterruptedException, BadPatchException {
        // Paths begin with a/ and b/, unless git was told to leave those out.
        List<Answer> listings = new ArrayList<>();
        for (String strip : List.of("-p1", "-p0")) {
            Answer files = git(patch, sources, List.of(strip, "--numstat"));
            listings.add(files);
            if (files.agreed() && files.text().contains(Checkout.SOURCES)) {
                Answer applied = git(
                        patch,
                        sources,
                        Stream.concat(Stream.of(strip), Stream.of(options)).toList());
                return applied.agreed() ? Optional.empty() : Optional.of(applied.text());
            }
        }
        throw new BadPatchException(
                patch,
                listings.stream().anyMatch(Answer::agreed)
                        ? "it changes nothing under " + Checkout.SOURCES + ", where the tree is"
                        : "it is not a diff as 'git diff' makes them:\n"
                                + listings.get(0).text());
    }

    private record Answer(boolean agreed, String text) {}

    private Answer git(Patch patch, Path sources, List<String> options) throws IOException, InterruptedException {
        Path folder = scratch.newFolder();
        Path diff = scratch.guard(() -> Files.writeString(folder.resolve("patch"), patch.text()));
        List<String> command =
                new ArrayList<>(List.of("git", "apply", "--whitespace=nowarn", "--include=" + Checkout.SOURCES + "/*"));
        command.addAll(options);
        ProcessBuilder git =
                new ProcessBuilder(command).directory(sources.toFile()).redirectInput(diff.toFile());
        // Git is to find no repository: neither one that a hook's variables name, nor one around the scratch folder.
        git.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        git.environment().put("GIT_CEILING_DIRECTORIES", scratch.root().toString());
        Path log = folder.resolve("log");
        int status;
        try {
            status = scratch.run(git, log, GIT_PATIENCE).orElseThrow(() -> new IOException("it did not finish"));
        } catch (IOException e) {
            throw new IOException("git is needed to apply patches: " + e.getMessage(), e);
        }
        return new Answer(status == 0, scratch.guard(() -> new String(Files.readAllBytes(log), UTF_8).strip()));
    }

    private void compile(Patch patch, Path sources, Path classes, List<Path> libraries)
            throws IOException, InterruptedException, BadPatchException {
        Optional<String> errors =
                compile(sources, classes, libraries, file -> !patch.isKnown() || differs(sources, file));
        if (errors.isPresent()) {
            throw new BadPatchException(patch, "the patched tree does not compile:\n" + errors.get());
        }
    }

    /** Returns the first errors, if there are any. */
    private Optional<String> compile(Path sources, Path classes, List<Path> libraries, Predicate<Path> chosen)
            throws IOException, InterruptedException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        if (javac == null) {
            throw new IOException("a JDK is needed to compile the patched tree, and this Java has no compiler");
        }
        String classPath = Stream.concat(Stream.of(classes), libraries.stream())
                .map(Path::toString)
                .collect(joining(File.pathSeparator));
        List<String> options = List.of("-proc:none", "--release", "17", "-cp", classPath, "-d", classes.toString());
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        boolean compiled = scratch.guard(() -> {
            List<Path> files = javaFiles(sources).stream()
                    .filter(file -> !file.endsWith("module-info.java") && chosen.test(file))
                    .toList();
            try (StandardJavaFileManager manager = javac.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
                Iterable<? extends JavaFileObject> units = manager.getJavaFileObjectsFromPaths(files);
                return javac.getTask(Writer.nullWriter(), manager, diagnostics, options, null, units)
                        .call();
            }
        });
        return compiled
                ? Optional.empty()
                : Optional.of(diagnostics.getDiagnostics().stream()
                        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                        .limit(ERRORS_SHOWN)
                        .map(error -> error.toString().replace(sources + File.separator, ""))
                        .collect(joining("\n")));
    }
}
