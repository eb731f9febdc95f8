package org.cmvbt.faults.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Where the tree's sources and the catalogue are.  */
public record Checkout(Path home) {
    static final String SOURCES = "impl/src/main/java";
    private static final String CATALOGUE = "tools/faults/catalogue";

    public Checkout {
        home = home.toAbsolutePath().normalize();
    }

    public boolean exists() {
        return Files.isDirectory(home.resolve(SOURCES)) && Files.isDirectory(home.resolve(CATALOGUE));
    }

    static boolean isSource(String path) {
        return path.startsWith(SOURCES + "/") && path.endsWith(".java");
    }

    /** The module of the library and its tests. */
    public Path library() {
        return home.resolve("impl");
    }

    /** The known faults, in the order of their names. */
    public List<Patch> catalogue() throws IOException {
        List<Patch> faults = new ArrayList<>();
        for (Path file : files(CATALOGUE, ".patch")) {
            faults.add(new Patch(PathUtils.getBaseName(file), true, Files.readString(file)));
        }
        return faults;
    }

    /** The lines of the library's files, by their paths in a diff. */
    Map<String, List<String>> sources() throws IOException {
        Map<String, List<String>> sources = new TreeMap<>();
        for (Path file : files(SOURCES, ".java")) {
            sources.put(home.relativize(file).toString().replace(File.separatorChar, '/'), Files.readAllLines(file));
        }
        return sources;
    }

    /** The files of one kind in or below a folder of the checkout, in order. */
    public List<Path> files(String folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }
}
