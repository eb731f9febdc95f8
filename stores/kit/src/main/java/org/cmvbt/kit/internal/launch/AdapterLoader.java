package org.cmvbt.kit.internal.launch;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.MultiversionMap;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.model.internal.fuzz.UnusableMapException;

/**
 * Loads the user's classes: from their class path first, and only then from the command's jars. The fuzzer keeps its own
 * copies, so neither side's libraries can disturb the other's. They share just the types through which they talk.
 */
public final class AdapterLoader extends URLClassLoader {
    private static final Pattern SHARED = Pattern.compile("org\\.cmvbt\\.("
            + "MultiversionMap|Snapshot|WriteResult|VersionReclaimedException|ConflictException|Isolation"
            + "|kit\\.(AnyStore|Store|View|TransactionalStore|StoreTransaction))");

    static {
        registerAsParallelCapable();
    }

    private final Set<String> told = ConcurrentHashMap.newKeySet();
    private final PrintWriter err;

    public AdapterLoader(String classpath, PrintWriter err) {
        super(urls(classpath).toArray(URL[]::new), getPlatformClassLoader());
        this.err = err;
        for (String own : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (new File(own).exists()) {
                urls(own).forEach(this::addURL);
            }
        }
    }

    /** Returns a loader of the user's class path and of nothing else. */
    static ClassLoader only(String classpath) {
        return new URLClassLoader(urls(classpath).toArray(URL[]::new), getPlatformClassLoader());
    }

    /** Returns the names of the jars on a class path, which tell a store's version if its adapter does not. */
    public static List<String> jars(String classpath) {
        return urls(classpath).stream()
                .map(url -> url.getPath().substring(url.getPath().lastIndexOf('/') + 1))
                .filter(name -> name.endsWith(".jar") && !name.startsWith("cmvbt"))
                .toList();
    }

    /** Returns a map's or a store's class. It takes a nested one by its name in source too: {@code Outer.Inner} for {@code Outer$Inner}. */
    public Class<?> find(String name) {
        try {
            Class<?> type = Class.forName(name, false, this);
            if (!isStore(type) && !MultiversionMap.class.isAssignableFrom(type)) {
                throw refusal("it does not implement " + MultiversionMap.class.getName() + ", " + Store.class.getName()
                        + " or " + TransactionalStore.class.getName());
            }
            if (Modifier.isAbstract(type.getModifiers()) || !Modifier.isPublic(type.getModifiers())) {
                throw refusal("it must be a public class that is not abstract");
            }
            return type;
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            if (dot < 0) {
                throw refusal("cannot find the class " + name.replace('$', '.')
                        + "; give its full name, and with --classpath the jar or the folder that holds its package");
            }
            return find(name.substring(0, dot) + "$" + name.substring(dot + 1));
        } catch (LinkageError e) {
            throw new UnusableMapException("cannot load it", e);
        }
    }

    public static boolean isStore(Class<?> type) {
        return Store.class.isAssignableFrom(type) || TransactionalStore.class.isAssignableFrom(type);
    }

    /** Returns the public constructor with these parameters, if there is one. */
    public static Optional<Constructor<?>> constructor(Class<?> type, Class<?>... parameters) {
        try {
            return Optional.of(type.getConstructor(parameters));
        } catch (NoSuchMethodException e) {
            return Optional.empty();
        } catch (LinkageError e) {
            throw new UnusableMapException("cannot load it", e);
        }
    }

    /** Calls a constructor, and throws what that throws. */
    public static Object create(Constructor<?> constructor, Object... arguments) throws Exception {
        try {
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception thrown ? thrown : e;
        }
    }

    private static UnusableMapException refusal(String why) {
        return new UnusableMapException(why, null);
    }

    /** Says so if a library comes from the command, since the user may have meant to test another version of it. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (SHARED.matcher(name).matches()) {
            return AdapterLoader.class.getClassLoader().loadClass(name);
        }
        Class<?> type = super.findClass(name);
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL own = AdapterLoader.class.getClassLoader().getResource(name.replace('.', '/') + ".class");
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
                throw refusal("--classpath: " + entry + ": "
                        + (e instanceof NoSuchFileException ? "no such file or directory" : e));
            } catch (InvalidPathException e) {
                throw refusal("--classpath: " + entry + ": " + e.getReason());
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
