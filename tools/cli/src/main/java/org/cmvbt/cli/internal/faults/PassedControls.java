package org.cmvbt.cli.internal.faults;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.internal.Tree;
import org.cmvbt.shared.internal.process.ChildJvm;

/**
 * Remembers what the unpatched tree has passed, from one run to the next. Each pass is an empty file, named by a hash of all that
 * it depends on: the tree, the checker's own code, its task and the JDK. Nothing but a pass is kept.
 */
final class PassedControls {
    private final CheckerLauncher launcher;
    private final Path control;
    private final Path folder;
    private final Map<Path, byte[]> hashes = new HashMap<>();

    PassedControls(CheckerLauncher launcher, Path control, Path folder) {
        this.launcher = launcher;
        this.control = control;
        this.folder = folder;
    }

    boolean has(Checker checker, Bounds.Task task) throws IOException {
        return Files.exists(fileOf(checker, task));
    }

    void add(Checker checker, Bounds.Task task) throws IOException {
        Path file = fileOf(checker, task);
        try {
            Files.createDirectories(folder);
            Files.write(file, new byte[0]);
        } catch (IOException readOnly) {
            // The next run checks the control again.
        }
    }

    private Path fileOf(Checker checker, Bounds.Task task) throws IOException {
        List<Path> inputs = new ArrayList<>(launcher.classPathOf(checker));
        // The command's jar names its libraries itself, so they are not on the class path.
        inputs.add(ChildJvm.homeOf(launcher.command()).resolveSibling("lib"));
        inputs.add(control);
        if (checker == Checker.TESTS) {
            inputs.add(launcher.checkout().library().resolve("src/test"));
        }
        MessageDigest digest = newDigest();
        digest.update((Runtime.version() + " " + task.commands()).getBytes(StandardCharsets.UTF_8));
        for (Path input : inputs) {
            digest.update(hashOf(input));
        }
        return folder.resolve(checker + "-" + HexFormat.of().formatHex(digest.digest()));
    }

    /** The library's own jar is left out. The control comes before it, and it changes with a patch that stays in the checkout. */
    private byte[] hashOf(Path input) throws IOException {
        byte[] hash = hashes.get(input);
        if (hash == null) {
            MessageDigest digest = newDigest();
            try (Stream<Path> files = Files.exists(input) ? Files.walk(input) : Stream.of()) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    if (!file.getFileName().equals(ChildJvm.homeOf(Tree.class).getFileName())) {
                        digest.update(input.relativize(file).toString().getBytes(StandardCharsets.UTF_8));
                        digest.update(Files.readAllBytes(file));
                    }
                }
            }
            hash = digest.digest();
            hashes.put(input, hash);
        }
        return hash;
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every JDK has it", e);
        }
    }
}
