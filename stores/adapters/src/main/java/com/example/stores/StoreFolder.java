package com.example.stores;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for one store's files. */
public final class StoreFolder {
    public final File folder = Files.createTempDirectory("store-").toFile();

    public StoreFolder() throws IOException {}

    public void delete() throws IOException {
        try (Stream<Path> paths = Files.walk(folder.toPath())) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
