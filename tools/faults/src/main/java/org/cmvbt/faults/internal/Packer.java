package org.cmvbt.faults.internal;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.process.Scratch;

/**
 * A step of the explorer's build: packs the classes that some known faults change, so that they can be run where there
 * is no compiler.
 *
 * <p>Each fault becomes {@code NAME.zip}. One that cannot be built, say because the tree is being edited,
 * becomes {@code NAME.txt} with the reason, so that the other commands still build.
 */
public final class Packer {
    private Packer() {}

    /** Takes the checkout, the folder to fill, and the names of the faults. */
    public static void main(String[] arguments) throws IOException {
        Checkout checkout = new Checkout(Path.of(arguments[0]));
        Path folder = Path.of(arguments[1]);
        FileUtils.deleteDirectory(folder.toFile());
        Files.createDirectories(folder);

        List<Patch> catalogue = checkout.catalogue();
        try (Scratch scratch = new Scratch()) {
            VariantBuilder builder = new VariantBuilder(checkout, scratch);
            for (String name : List.of(arguments).subList(2, arguments.length)) {
                try {
                    Patch patch = catalogue.stream()
                            .filter(known -> known.name().equals(name))
                            .findFirst()
                            .orElseThrow(() -> new IOException("the catalogue has no such fault"));
                    zip(
                            builder.changedClasses(patch, ChildJvm.homeOf(ConcurrentMvbt.class)),
                            folder.resolve(name + ".zip"));
                } catch (IOException | BadPatchException e) {
                    Files.writeString(folder.resolve(name + ".txt"), String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private static void zip(Path classes, Path file) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", "true"))) {
            PathUtils.copyDirectory(classes, zip.getPath("/"));
        }
    }
}
