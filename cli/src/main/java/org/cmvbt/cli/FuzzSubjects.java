package org.cmvbt.cli;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.model.internal.fuzz.Subject;
import org.cmvbt.model.internal.history.Notation;

/** The maps that {@code cmvbt fuzz} can be pointed at: the tree, or a class of the user's. */
final class FuzzSubjects {
    /** Small nodes make deep trees, and the others lie on both sides of a change in B/5 or in a power of two. */
    private static final List<Integer> CAPACITIES = List.of(5, 6, 7, 9, 10, 16, 33, 125, 257, 1024);

    private FuzzSubjects() {}

    static List<Subject> trees() {
        List<Subject> trees = new ArrayList<>();
        for (int capacity : CAPACITIES) {
            for (Retention retention : Retention.values()) {
                trees.add(new Subject(
                        () -> ConcurrentMvbt.builder()
                                .capacity(capacity)
                                .retention(retention)
                                .build(),
                        "ConcurrentMvbt.builder().capacity(" + capacity + ").retention(Retention." + retention
                                + ").build()",
                        retention == Retention.ALL_VERSIONS));
            }
        }
        return trees;
    }

    /** Opens a class path as {@code java -cp} reads it, except that an entry which does not exist is an error. */
    static URLClassLoader loader(String classpath) {
        List<URL> urls = new ArrayList<>();
        for (String entry : classpath.strip().split(File.pathSeparator, -1)) {
            try {
                for (Path path : entry.isEmpty() ? List.<Path>of() : expand(entry)) {
                    urls.add(path.toRealPath().toUri().toURL());
                }
            } catch (IOException e) {
                throw refusal("--classpath: " + entry + ": " + OutputFile.reason(e));
            } catch (InvalidPathException e) {
                throw refusal("--classpath: " + entry + ": " + e.getReason());
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), FuzzSubjects.class.getClassLoader());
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

    static Subject ofClass(String name, ClassLoader loader) {
        try {
            Class<?> type = load(name, loader);
            if (!MultiversionMap.class.isAssignableFrom(type)) {
                throw refusal(name + " does not implement " + MultiversionMap.class.getName());
            }
            if (Modifier.isAbstract(type.getModifiers()) || !Modifier.isPublic(type.getModifiers())) {
                throw refusal(name + " must be a public class that is not abstract");
            }
            requireLongKeysAndValues(type);
            Constructor<?> constructor = type.getConstructor();
            String source = "new " + Subject.nameOf(type) + (type.getTypeParameters().length == 0 ? "()" : "<>()");
            return new Subject(() -> create(constructor), source, false);
        } catch (ClassNotFoundException e) {
            throw refusal("cannot find the class " + name
                    + "; give its full name, and with --classpath the jar or the folder that holds its package");
        } catch (NoSuchMethodException e) {
            throw refusal(name + " has no public constructor without arguments");
        } catch (LinkageError e) {
            throw refusal("cannot load " + name + ": " + e);
        }
    }

    /** Takes a nested class by its name in source too: {@code Outer.Inner} for {@code Outer$Inner}. */
    private static Class<?> load(String name, ClassLoader loader) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            if (dot < 0) {
                throw e;
            }
            return load(name.substring(0, dot) + "$" + name.substring(dot + 1), loader);
        }
    }

    /** A map of other types would throw on its first key, which is the user's slip and no bug in the map. */
    private static void requireLongKeysAndValues(Class<?> type) {
        List<Method> puts = Stream.of(type.getMethods())
                .filter(method ->
                        method.getName().equals("put") && method.getParameterCount() == 2 && !method.isBridge())
                .toList();
        if (!puts.isEmpty()
                && puts.stream()
                        .noneMatch(put -> Stream.of(put.getParameterTypes())
                                .allMatch(parameter -> parameter.isAssignableFrom(Long.class)))) {
            throw refusal(type.getName() + " must be a MultiversionMap<Long, Long>");
        }
    }

    @SuppressWarnings("unchecked") // As far as erasure allows, requireLongKeysAndValues has checked.
    private static MultiversionMap<Long, Long> create(Constructor<?> constructor) throws Exception {
        try {
            return (MultiversionMap<Long, Long>) constructor.newInstance();
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception thrown ? thrown : e;
        }
    }

    private static CommandFailure refusal(String message) {
        return CommandFailure.badInput(Notation.printable(message));
    }
}
