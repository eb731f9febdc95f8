package org.cmvbt.kit.internal.line;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.cmvbt.Isolation;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.View;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.fuzz.StoreEndedException;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** A store in another process, which is reached over the line protocol. */
@SuppressWarnings("try") // As in AnyStore.
public abstract class RemoteStore implements AnyStore, BuiltIn, Killable {
    /** Starts a store's program on its folder, with its standard error sent to a file. */
    public interface Starter {
        Process start(Path folder, Path errors) throws IOException;
    }

    /**
     * How to run a store's program.
     *
     * @param name what to call it if it does not say
     * @param isolation the level to ask it for, if any
     * @param patience how long it may take to answer its first {@code hello}
     */
    public record Launch(
            Starter starter, String name, @Nullable String isolation, Duration patience) {}

    /** One start, and its answer to {@code hello}, before which it is sent nothing else. */
    private record Life(StoreProcess process, CompletableFuture<JsonNode> greeting) {
        static Life start(Launch launch, Path folder) throws IOException {
            Path errors = folder.resolveSibling(folder.getFileName() + ".log");
            StoreProcess process = new StoreProcess(launch.starter().start(folder, errors), errors);
            ObjectNode hello = request("hello");
            return new Life(
                    process,
                    process.send(launch.isolation() == null ? hello : hello.put("isolation", launch.isolation())));
        }

        JsonNode ask(ObjectNode request) throws Exception {
            RemoteError.check(greeting);
            return RemoteError.check(process.send(request));
        }
    }

    final Hello hello;
    private final Launch launch;
    private final Path folder;
    private volatile Life life;

    private RemoteStore(Launch launch, Path folder, Life life, Hello hello) {
        this.launch = launch;
        this.folder = folder;
        this.life = life;
        this.hello = hello;
    }

    /**
     * Starts a program on an empty folder.
     *
     * @throws UnusableMapException if it does not answer {@code hello} as it should
     */
    public static RemoteStore start(Launch launch, Path folder) throws Exception {
        Life life = Life.start(launch, folder);
        try {
            Hello hello = Hello.read(RemoteError.check(
                    life.greeting().orTimeout(launch.patience().toMillis(), TimeUnit.MILLISECONDS)));
            return hello.isolation() == null
                    ? new Plain(launch, folder, life, hello)
                    : new Transactional(launch, folder, life, hello);
        } catch (Exception e) {
            String lastWords = ("\n" + life.process().lastWords()).stripTrailing();
            life.process().kill(life.process().family());
            if (e instanceof TimeoutException) {
                throw new UnusableMapException(
                        "it did not answer hello within " + launch.patience().toSeconds()
                                + " s. Does it end each answer with a new line, and flush? If it is slow to start, raise --timeout"
                                + lastWords,
                        null);
            } else if (e instanceof StoreEndedException || e instanceof RemoteError) {
                throw new UnusableMapException(
                        (e instanceof RemoteError ? "" : "before it answered hello, ")
                                + Words.printable(e.toString())
                                + lastWords,
                        null);
            }
            throw e;
        }
    }

    static ObjectNode request(String op) {
        return Json.MAPPER.createObjectNode().put("op", op);
    }

    final JsonNode ask(ObjectNode request) throws Exception {
        return life.ask(request);
    }

    final RemoteView open(String op) throws Exception {
        Life now = life;
        return new RemoteView(now::ask, now.ask(request(op)), hello);
    }

    /** Returns whether it promises that a write which was answered survives a kill. */
    public boolean isDurable() {
        return hello.durable();
    }

    @Override
    public boolean snapshotsAreFresh() {
        return hello.fresh();
    }

    @Override
    public boolean allowsEmptyKey() {
        return hello.emptyKey();
    }

    @Override
    public int maxKeyLength() {
        return hello.maxKeyLength();
    }

    @Override
    public int maxValueLength() {
        return hello.maxValueLength();
    }

    @Override
    public String nameAndVersion() {
        return Objects.requireNonNullElse(hello.version(), launch.name());
    }

    @Override
    public boolean offers(String method) {
        return hello.steps().contains(method);
    }

    @Override
    public List<String> levels() {
        return hello.levels();
    }

    @Override
    public @Nullable String settingThatDecides(Exception thrown) {
        return thrown instanceof RemoteError error ? error.setting : null;
    }

    @Override
    public void maintain() throws Exception {
        ask(request("maintain"));
    }

    @Override
    public void reopen() throws Exception {
        ask(request("reopen"));
    }

    /** A program that is still starting may yet start others, so those are looked for at the last moment. */
    @Override
    public Runnable aim() {
        StoreProcess process = life.process();
        List<ProcessHandle> family = life.greeting().isDone() ? process.recentFamily() : null;
        return () -> process.kill(family == null ? process.family() : family);
    }

    @Override
    public boolean isKilled() {
        return life.process().isKilled();
    }

    @Override
    public void restart() throws IOException {
        if (isKilled()) {
            life = Life.start(launch, folder);
        }
    }

    @Override
    public void abandon() {
        life.process().kill(life.process().family());
    }

    @Override
    public void close() {
        life.process().stop();
    }

    private static final class Plain extends RemoteStore implements Store {
        Plain(Launch launch, Path folder, Life life, Hello hello) {
            super(launch, folder, life, hello);
        }

        @Override
        public void put(byte[] key, byte[] value) throws Exception {
            ask(request("put").put("key", RemoteView.hex(key)).put("value", RemoteView.hex(value)));
        }

        @Override
        public void delete(byte[] key) throws Exception {
            ask(request("delete").put("key", RemoteView.hex(key)));
        }

        @Override
        public View snapshot() throws Exception {
            return open("snapshot");
        }
    }

    private static final class Transactional extends RemoteStore implements TransactionalStore {
        Transactional(Launch launch, Path folder, Life life, Hello hello) {
            super(launch, folder, life, hello);
        }

        @Override
        public StoreTransaction begin() throws Exception {
            return open("begin");
        }

        @Override
        public Isolation isolation() {
            return Objects.requireNonNull(hello.isolation());
        }

        @Override
        public boolean isConflict(Exception thrown) {
            return thrown instanceof RemoteError error && error.isConflict;
        }

        @Override
        public boolean transactionsInterleave() {
            return hello.interleaves();
        }
    }
}
