package org.cmvbt.faults.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.cmvbt.ConcurrentMvbt;
import org.jspecify.annotations.Nullable;

/**
 * A step of the explorer's build: packs the classes that some known faults change, so that they can be run where there
 * is no compiler.
 *
 * <p>Each fault becomes {@code NAME.zip}. One that cannot be built, say because the tree is being edited or git is missing,
 * becomes {@code NAME.txt} with the reason, so that the other commands still build.
 */
public final class Packer {
    private Packer() {}

    /** Takes the checkout, the folder to fill, and the names of the faults. */
    public static void main(String[] arguments) throws IOException, InterruptedException, URISyntaxException {
        Checkout checkout = new Checkout(Path.of(arguments[0]));
        Path folder = Path.of(arguments[1]);
        FileUtils.deleteDirectory(folder.toFile());
        Files.createDirectories(folder);
        List<Path> libraries = List.of(placeOf(ConcurrentMvbt.class), placeOf(Nullable.class));
        List<Patch> catalogue = checkout.catalogue();
        try (Scratch scratch = new Scratch()) {
            Workshop workshop = new Workshop(checkout, scratch);
            for (String name : List.of(arguments).subList(2, arguments.length)) {
                try {
                    Patch patch = catalogue.stream()
                            .filter(known -> known.name().equals(name))
                            .findFirst()
                            .orElseThrow(() -> new IOException("the catalogue has no such fault"));
                    zip(workshop.changedClasses(patch, libraries), folder.resolve(name + ".zip"));
                } catch (IOException | BadPatchException e) {
                    Files.writeString(folder.resolve(name + ".txt"), String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private static Path placeOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static void zip(Path classes, Path file) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", "true"));
                Stream<Path> paths = Files.walk(classes)) {
            for (Path path : paths.skip(1).toList()) {
                Files.copy(path, zip.getPath(classes.relativize(path).toString()));
            }
        }
    }
}
