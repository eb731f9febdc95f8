package org.cmvbt.cli.internal.fuzz;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.OutputFile;

/**
 * Loads the user's classes: from their class path first, and only then from the command's jars. The fuzzer keeps its own
 * copies, so neither side's libraries can disturb the other's. They share just the types through which they talk.
 */
final class FuzzLoader extends URLClassLoader {
    private static final Pattern SHARED = Pattern.compile("org\\.cmvbt\\.("
            + "MultiversionMap|Snapshot|WriteResult|VersionReclaimedException|ConflictException|Isolation"
            + "|kit\\.(AnyStore|Store|View|TransactionalStore|StoreTransaction))");

    static {
        registerAsParallelCapable();
    }

    private final Set<String> told = ConcurrentHashMap.newKeySet();
    private final PrintWriter err;

    FuzzLoader(String classpath, PrintWriter err) {
        super(urls(classpath).toArray(URL[]::new), getPlatformClassLoader());
        this.err = err;
        for (String own : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (new File(own).exists()) {
                urls(own).forEach(this::addURL);
            }
        }
    }

    /** Says so if a library comes from the command, since the user may have meant to test another version of it. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (SHARED.matcher(name).matches()) {
            return FuzzLoader.class.getClassLoader().loadClass(name);
        }
        Class<?> type = super.findClass(name);
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL own = FuzzLoader.class.getClassLoader().getResource(name.replace('.', '/') + ".class");
        if (!name.startsWith("org.cmvbt.")
                && own != null
                && own.toString().contains(source.getLocation().toString())
                && told.add(source.getLocation().toString())) {
            err.println("warning: " + name + " comes from the command's own "
                    + source.getLocation().getPath());
        }
        return type;
    }

    /** Reads a class path as {@code java -cp} does, except that an entry which does not exist is an error. */
    private static List<URL> urls(String classpath) {
        List<URL> urls = new ArrayList<>();
        for (String entry : classpath.strip().split(File.pathSeparator, -1)) {
            try {
                for (Path path : entry.isEmpty() ? List.<Path>of() : expand(entry)) {
                    urls.add(path.toRealPath().toUri().toURL());
                }
            } catch (IOException e) {
                throw new BadInputException("--classpath: " + entry + ": " + OutputFile.reason(e));
            } catch (InvalidPathException e) {
                throw new BadInputException("--classpath: " + entry + ": " + e.getReason());
            }
        }
        return urls;
    }

    private static List<Path> expand(String entry) throws IOException {
        if (!entry.equals("*") && !entry.endsWith("/*") && !entry.endsWith(File.separator + "*")) {
            return List.of(Path.of(entry));
        }
        try (Stream<Path> files = Files.list(Path.of(entry.substring(0, entry.length() - 1) + "."))) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }
}
