package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;

/** Finds the jars that no code of ours can get to, by way of the classes that each class names and of their services. */
final class Jars {
    private static final String SERVICES = "META-INF/services/";
    private static final int CLASS_CONSTANT = 7;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record ClassFile(Path jar, byte[] bytes) {}

    private final Map<String, ClassFile> unreached = new HashMap<>();
    private final Map<String, List<String>> providers = new HashMap<>();

    private Jars() {}

    static List<Path> unreachable(List<Path> jars) throws IOException {
        Jars contents = new Jars();
        for (Path jar : jars) {
            contents.read(jar);
        }
        Set<Path> reached = contents.reachFrom("org/cmvbt/");
        return jars.stream().filter(jar -> !reached.contains(jar)).toList();
    }

    private void read(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                byte[] bytes = zip.getInputStream(entry).readAllBytes();
                if (name.endsWith(".class")) {
                    unreached.put(name.substring(0, name.lastIndexOf('.')), new ClassFile(jar, bytes));
                } else if (name.startsWith(SERVICES)) {
                    providers
                            .computeIfAbsent(
                                    name.substring(SERVICES.length()).replace('.', '/'), service -> new ArrayList<>())
                            .addAll(new String(bytes, UTF_8)
                                    .replace('.', '/')
                                    .lines()
                                    .toList());
                }
            }
        }
    }

    private Set<Path> reachFrom(String prefix) {
        Deque<String> wanted = new ArrayDeque<>(unreached.keySet());
        wanted.removeIf(name -> !name.startsWith(prefix));
        Set<Path> reached = new HashSet<>();
        while (!wanted.isEmpty()) {
            String name = wanted.remove();
            ClassFile file = unreached.remove(name);
            if (file != null) {
                reached.add(file.jar());
                wanted.addAll(classesNamedIn(new ClassReader(file.bytes())));
                wanted.addAll(providers.getOrDefault(name, List.of()));
            }
        }
        return reached;
    }

    /** Annotations are not among these, and Java does without theirs. */
    private static List<String> classesNamedIn(ClassReader reader) {
        char[] buffer = new char[reader.getMaxStringLength()];
        List<String> names = new ArrayList<>();
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            if (offset > 0 && reader.readByte(offset - 1) == CLASS_CONSTANT) {
                names.add(reader.readUTF8(offset, buffer));
            }
        }
        return names;
    }
}
