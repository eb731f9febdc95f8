package org.cmvbt.kit.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cmvbt.kit.internal.line.LineServer;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.process.Scratch;
import org.cmvbt.shared.internal.report.Json;

/** A JVM that serves an adapter or a database over the line protocol, so that it can be killed like any other program. */
public final class StoreJvm {
    /** The variable of the environment that names a store's folder. */
    static final String FOLDER = "CMVBT_DIR";

    /** Others can read a process's arguments, but not its environment, and the task may hold a password. */
    private static final String TASK = "CMVBT_TASK";

    private record Task(StoreName name, String workspace, boolean crashes) {}

    private StoreJvm() {}

    static ProcessBuilder builder(StoreName name, Path workspace, Path data, boolean crashes) throws IOException {
        // A JVM that is killed leaves its native libraries there.
        Path temporary = data.resolveSibling("tmp");
        Scratch.delete(temporary);
        // The answers get a descriptor of their own, since native code may print to standard output.
        List<String> command = new ArrayList<>(List.of("sh", "-c", "exec \"$@\" 3>&1 1>&2", "sh", ChildJvm.JAVA));
        if (name.javaOptions().stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            command.add("-XX:+UseSerialGC");
        }
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + temporary.resolve("crash.log")));
        command.addAll(name.javaOptions());
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + Files.createDirectories(temporary),
                "-cp",
                System.getProperty("java.class.path"),
                StoreJvm.class.getName()));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put(TASK, Json.text(new Task(name, workspace.toString(), crashes)));
        return builder;
    }

    /** Serves until standard input ends. Threads that the store has left running do not keep it alive. */
    public static void main(String[] args) throws IOException {
        Task task = Json.MAPPER.readValue(System.getenv(TASK), Task.class);
        Path folder = Path.of(System.getenv(FOLDER));
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        System.setIn(InputStream.nullInputStream());
        PrintWriter answers = new PrintWriter(new FileOutputStream("/dev/fd/3"), true, UTF_8);
        try {
            serverOf(task, folder, answers).serve(requests);
        } catch (Exception | Error e) {
            e.printStackTrace(new PrintWriter(System.err, true, UTF_8));
        }
        System.exit(0);
    }

    private static LineServer serverOf(Task task, Path folder, PrintWriter answers) {
        StoreName name = task.name();
        try {
            if (name.className() == null) {
                LocalStores.Opener opener = LocalStores.opener(name, Path.of(task.workspace()), task.crashes());
                return new LineServer(() -> opener.open(folder), () -> true, answers);
            }
            AdapterLoader loader = new AdapterLoader(name.classpathOrHere(), new PrintWriter(System.err, true, UTF_8));
            Thread.currentThread().setContextClassLoader(loader);
            Class<?> type = loader.find(name.className());
            if (!AdapterLoader.isStore(type)) {
                throw new UnusableMapException(
                        "this needs a Store or a TransactionalStore of the kit, and not a map", null);
            }
            // Only a store that is given its folder, or finds it in the environment, can be opened again after a crash.
            Optional<Constructor<?>> withFolder = AdapterLoader.constructor(type, Path.class);
            Optional<Constructor<?>> without = AdapterLoader.constructor(type);
            LocalStores.Opener opener = LocalStores.opener((task.crashes() ? withFolder.or(() -> without) : without)
                    .orElseGet(() -> LocalStores.withFolder(type)));
            return new LineServer(
                    () -> LocalStores.offering(name.isolation(), opener.open(folder)),
                    () -> withFolder.isPresent()
                            || Objects.requireNonNull(folder.toFile().list()).length > 0,
                    answers);
        } catch (UnusableMapException e) {
            return new LineServer(
                    () -> {
                        throw e;
                    },
                    () -> false,
                    answers);
        }
    }
}
