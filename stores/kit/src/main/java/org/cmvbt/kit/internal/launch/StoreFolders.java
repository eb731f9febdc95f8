package org.cmvbt.kit.internal.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmvbt.shared.internal.process.Scratch;
import org.jspecify.annotations.Nullable;

/** Gives each store an empty folder. Stores are used one at a time, so the last one's is removed then. */
final class StoreFolders {
    private final Path workspace;
    private @Nullable Path last;

    StoreFolders(Path workspace) {
        this.workspace = workspace;
    }

    /** The folder above the one that is returned is the store's too, for what is not its data. */
    synchronized Path next() throws IOException {
        if (last != null) {
            Scratch.delete(last);
        }
        last = Files.createTempDirectory(workspace, "store-");
        return Files.createDirectory(last.resolve("data"));
    }
}
