package org.cmvbt.faults.internal;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.process.Scratch;
import org.jspecify.annotations.Nullable;

/** Applies patches to the tree's sources, and compiles them into folders of classes. */
public final class VariantBuilder {
    private static final int ERRORS_SHOWN = 5;

    private final Scratch scratch;
    private Map<String, List<String>> unpatched;
    private @Nullable Path control;

    public VariantBuilder(Checkout checkout, Scratch scratch) throws IOException {
        this.scratch = scratch;
        this.unpatched = checkout.sources();
    }

    /**
     * Takes a patch out of the unpatched sources if they hold it already, as they do right after {@code git diff}.
     * Returns whether they did.
     */
    public boolean takeOutIfApplied(Patch patch) throws BadPatchException {
        try {
            patch.applyTo(unpatched, false);
            return false;
        } catch (BadPatchException refusal) {
            try {
                unpatched = patch.applyTo(unpatched, true);
                return true;
            } catch (BadPatchException notHeldEither) {
                throw refusal;
            }
        }
    }

    /** The unpatched tree. No patch may be taken out after this. */
    public Path control() throws IOException, BadPatchException {
        if (control == null) {
            control = compile(new Patch("the unpatched tree", true, ""), unpatched, List.of());
        }
        return control;
    }

    public Path build(Patch patch) throws IOException, BadPatchException {
        if (!patch.isKnown()) {
            return compile(patch, patch.applyTo(unpatched, false), List.of());
        }
        // A known fault changes nothing that other files are compiled against, so those keep the control's classes.
        Path others = control();
        Path changed = changedClasses(patch, others);
        return scratch.guard(() -> {
            Path classes = Files.createTempDirectory(scratch.resolve(""), "");
            PathUtils.copyDirectory(others, classes);
            PathUtils.copyDirectory(changed, classes, StandardCopyOption.REPLACE_EXISTING);
            return classes;
        });
    }

    /** Returns just the classes that a patch changes, compiled against a built tree. */
    Path changedClasses(Patch patch, Path tree) throws IOException, BadPatchException {
        Map<String, List<String>> sources = patch.applyTo(unpatched, false);
        sources.entrySet().removeAll(unpatched.entrySet());
        return compile(patch, sources, List.of(tree));
    }

    private Path compile(Patch patch, Map<String, List<String>> sources, List<Path> built)
            throws IOException, BadPatchException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        if (javac == null) {
            throw new IOException("a JDK is needed to compile the patched tree, and this Java has no compiler");
        }
        List<Source> files = sources.entrySet().stream()
                .filter(file -> !file.getKey().endsWith("module-info.java"))
                .map(file -> new Source(file.getKey(), String.join("\n", file.getValue())))
                .toList();
        Path classes = Files.createTempDirectory(scratch.resolve(""), "");
        String classPath = Stream.concat(built.stream(), Stream.of(ChildJvm.homeOf(Nullable.class)))
                .map(Path::toString)
                .collect(joining(File.pathSeparator));
        List<String> options = List.of("-proc:none", "--release", "17", "-cp", classPath, "-d", classes.toString());
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        if (!scratch.guard(javac.getTask(Writer.nullWriter(), null, diagnostics, options, null, files)::call)) {
            throw new BadPatchException(
                    patch,
                    diagnostics.getDiagnostics().stream()
                            .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                            .limit(ERRORS_SHOWN)
                            .map(Object::toString)
                            .collect(joining("\n", "it does not compile:\n", "")));
        }
        return classes;
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(String path, String text) {
            super(URI.create("source:/" + path), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public String getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }
}
