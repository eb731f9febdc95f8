package org.cmvbt.faults.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where the tree's sources, the catalogue and the built checkers are. Nothing is ever written here. */
public record Checkout(Path home) {
    static final String SOURCES = "impl/src/main/java";
    private static final String CATALOGUE = "faults/src/main/resources/org/cmvbt/faults";
    private static final String SUFFIX = ".patch";

    private static final String LINCHECK = "lincheck-tests";
    private static final String JCSTRESS = "jcstress-tests";
    private static final String FAULTS = "faults";

    public Checkout {
        home = home.toAbsolutePath().normalize();
    }

    public boolean exists() {
        return Files.isDirectory(home.resolve(SOURCES)) && Files.isDirectory(home.resolve(CATALOGUE));
    }

    public boolean isBuilt() {
        return Stream.of(LINCHECK, JCSTRESS, FAULTS).allMatch(module -> Files.isDirectory(libraries(module)));
    }

    /** The known faults, in the order of their names. */
    public List<Patch> catalogue() throws IOException {
        List<Patch> faults = new ArrayList<>();
        for (Path file : filesIn(home.resolve(CATALOGUE), SUFFIX)) {
            String name = file.getFileName().toString();
            faults.add(Patch.read(
                    name.substring(0, name.length() - SUFFIX.length()), true, Files.newInputStream(file), UTF_8));
        }
        return faults;
    }

    /** The annotations that the tree is compiled against. */
    List<Path> compileClassPath() throws IOException {
        return filesIn(libraries(FAULTS), ".jar");
    }

    /** Lincheck and jcstress have class paths of their own, as their libraries clash with those of the command. */
    List<Path> classPath(Program program) throws IOException {
        return switch (program) {
            case LINCHECK -> classPathOf(LINCHECK);
            case JCSTRESS -> classPathOf(JCSTRESS);
            case CMVBT, JMM, LINK ->
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toAbsolutePath())
                        .toList();
        };
    }

    private List<Path> classPathOf(String module) throws IOException {
        List<Path> entries = new ArrayList<>(List.of(home.resolve(module + "/target/classes")));
        entries.addAll(filesIn(libraries(module), ".jar"));
        return entries;
    }

    private Path libraries(String module) {
        return home.resolve(module + "/target/lib");
    }

    private static List<Path> filesIn(Path folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }
}
