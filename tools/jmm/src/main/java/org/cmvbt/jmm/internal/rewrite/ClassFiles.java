package org.cmvbt.jmm.internal.rewrite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The compiled classes that are to be checked. Names have slashes, as in class files. */
public final class ClassFiles {
    /** A field, and the class that declares it. */
    public record Declared(String owner, FieldNode field) {
        /** As in {@code Seat.pin}. */
        public String name() {
            return simpleName(owner) + "." + field.name;
        }

        public boolean is(int modifier) {
            return (field.access & modifier) != 0;
        }
    }

    private final SortedMap<String, byte[]> bytes = new TreeMap<>();
    private final Map<String, ClassNode> outlines = new ConcurrentHashMap<>();

    /** Reads some of the classes in the jar or folder from which the given one was loaded. */
    public ClassFiles(Class<?> neighbour, Predicate<String> wanted) {
        Path home = ChildJvm.homeOf(neighbour);
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
                Stream<Path> files = Files.walk(jar == null ? home : jar.getPath("/"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*(?<!-info)\\.class"))
                    .toList()) {
                byte[] content = Files.readAllBytes(file);
                String name = new ClassReader(content).getClassName();
                if (wanted.test(name)) {
                    bytes.put(name, content);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Set<String> names() {
        return bytes.keySet();
    }

    /** Returns a new copy each time, for the caller to change. */
    public ClassNode read(String name) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes.get(name)).accept(node, 0);
        return node;
    }

    /** Finds the field that an instruction means, unless it is declared outside these classes. */
    public Optional<Declared> declaration(FieldInsnNode access) {
        return lineage(access.owner)
                .flatMap(type -> type.fields.stream().map(field -> new Declared(type.name, field)))
                .filter(declared -> declared.field().name.equals(access.name))
                .findFirst();
    }

    /** Whether a call names a method that is declared in these classes, and not inherited from others. */
    boolean declares(String owner, String name, String descriptor) {
        return lineage(owner)
                .flatMap(type -> type.methods.stream())
                .anyMatch(method -> method.name.equals(name) && method.desc.equals(descriptor));
    }

    /** If not, none of these classes calls a method of that name. */
    boolean mention(String name) {
        return bytes.values().stream().anyMatch(file -> new String(file, StandardCharsets.ISO_8859_1).contains(name));
    }

    /** The class and its supertypes, as far as they are among these. */
    public Stream<ClassNode> lineage(String name) {
        if (!bytes.containsKey(name)) {
            return Stream.empty();
        }
        ClassNode type = outlines.computeIfAbsent(name, this::read);
        Stream<String> supertypes = Stream.concat(Stream.of(type.superName), type.interfaces.stream());
        return Stream.concat(Stream.of(type), supertypes.flatMap(this::lineage));
    }

    /** Tells a method from all others. */
    public static String keyOf(ClassNode type, MethodNode method) {
        return type.name + method.name + method.desc;
    }

    public static String simpleName(String name) {
        return name.substring(name.lastIndexOf('/') + 1).replace('$', '.');
    }
}
