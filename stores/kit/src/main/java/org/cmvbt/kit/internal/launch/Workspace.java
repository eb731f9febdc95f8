package org.cmvbt.kit.internal.launch;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.cmvbt.kit.internal.jdbc.SqlDatabase;
import org.cmvbt.kit.internal.jdbc.SqlSettings;
import org.cmvbt.kit.internal.line.RemoteStore;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.process.Scratch;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * The folder, the processes and the tables of one campaign. When it is closed, or a signal ends the command, none of them
 * is left, however the stores have fared.
 */
public final class Workspace extends Scratch {
    private static final long MILLIS_TO_DROP = 30_000;

    private final StoreName name;
    private final PrintWriter err;
    private final Path folder;
    private final StoreFolders folders;
    private final Set<Process> processes = new HashSet<>();

    public Workspace(StoreName name, PrintWriter err) throws IOException {
        this.name = name;
        this.err = err;
        folder = resolve("");
        folders = new StoreFolders(folder);
    }

    public Path folder() {
        return folder;
    }

    /** Starts a process that must not outlive the campaign. */
    public Process own(Work<Process> start) throws IOException {
        return guard(() -> {
            processes.removeIf(process -> !process.isAlive());
            Process process = start.run();
            processes.add(process);
            return process;
        });
    }

    /** Returns the subject whose stores each run in a process of their own: the user's program, or else a JVM. */
    public Subject inProcesses(Duration timeout, boolean crashes) {
        SqlSettings database = name.database();
        if (crashes && database != null && !database.runsInItsDriverOnDisk()) {
            throw new UnusableMapException(
                    "--crash needs a database that runs within its driver and keeps its data in files", null);
        }
        String legend = (database == null
                        ? "The steps are calls of the kit's interfaces, which docs/reference/adapters.md maps to requests."
                        : database.legend())
                + (crashes
                        ? "\nA call that got no answer may be kept whole or lost whole. A kill ends the process, and is no power cut."
                        : "");
        return new Subject(() -> start(name.isolation(), timeout, crashes), name.toString(), legend, crashes);
    }

    /** Starts a new store in a process of its own, and asks it for a level unless that is null. */
    public RemoteStore start(@Nullable String level, Duration timeout, boolean crashes) throws Exception {
        // A JVM with a driver takes longer to start than its calls do.
        Duration patience = name.command() == null ? timeout.multipliedBy(3) : timeout;
        RemoteStore.Starter starter = (data, errors) -> {
            ProcessBuilder builder = name.command() == null
                    ? StoreJvm.builder(name.at(level), folder, data, crashes)
                    : new ProcessBuilder("sh", "-c", name.command());
            builder.redirectError(errors.toFile()).environment().put(StoreJvm.FOLDER, data.toString());
            return own(builder::start);
        };
        RemoteStore store = RemoteStore.start(
                new RemoteStore.Launch(starter, name.toString(), level, patience.plusSeconds(5)), guard(folders::next));
        if (crashes && !store.isDurable()) {
            store.close();
            throw new UnusableMapException(
                    name.command() == null
                            ? "--crash needs a store that keeps its data in a given folder: give the class a public constructor that takes its Path"
                            : "--crash needs a store that says \"durable\":true in its answer to hello, since no other promises anything of a crash",
                    null);
        }
        return name.command() == null ? store : LocalStores.offering(level, store);
    }

    @Override
    protected synchronized void clear() {
        for (Process process : processes) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
        processes.clear();
        if (!SqlDatabase.tablesLeft(folder).isEmpty()) {
            dropTables();
        }
        super.clear();
    }

    /** It takes a thread, since the database may be hanging. */
    private void dropTables() {
        FutureTask<Void> drop = new FutureTask<>(() -> {
            LocalStores.database(name, folder, false).dropTables(SqlDatabase.tablesLeft(folder));
            return null;
        });
        Watchdog.startDaemon("cmvbt-drop", drop);
        try {
            drop.get(MILLIS_TO_DROP, TimeUnit.MILLISECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            err.println("warning: could not drop " + String.join(", ", SqlDatabase.tablesLeft(folder)) + ": "
                    + Words.printable(
                            Objects.requireNonNullElse(e.getCause(), e).toString()));
        }
    }
}
