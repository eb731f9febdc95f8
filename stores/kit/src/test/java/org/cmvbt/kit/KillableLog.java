package org.cmvbt.kit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import org.cmvbt.Isolation;
import org.cmvbt.kit.internal.subject.Killable;

/** A {@link LogStore} whose kill is played in this JVM, which costs no start: its file is cut off, and its commits get no answer. */
@SuppressWarnings("try") // As in AnyStore.
final class KillableLog implements TransactionalStore, Killable {
    private final Path folder;
    private final LogStore.Bug bug;
    private volatile Life life;

    private final class Life extends LogStore {
        volatile boolean killed;

        Life() throws IOException {
            super(folder, KillableLog.this.bug);
        }

        @Override
        synchronized void write(String text) {
            if (!killed) {
                super.write(text);
            }
        }

        @Override
        synchronized void forgetAll() throws IOException {
            if (!killed) {
                super.forgetAll();
            }
        }

        synchronized void kill() {
            killed = true;
        }

        void answer() throws KilledException {
            if (killed) {
                throw new KilledException();
            }
        }
    }

    KillableLog(Path folder, LogStore.Bug bug) throws IOException {
        this.folder = folder;
        this.bug = bug;
        life = new Life();
    }

    @Override
    public StoreTransaction begin() throws KilledException {
        Life now = life;
        now.answer();
        StoreTransaction transaction = now.begin();
        return new StoreTransaction() {
            @Override
            public byte[] get(byte[] key) throws Exception {
                return transaction.get(key);
            }

            @Override
            public Iterator<Map.Entry<byte[], byte[]>> scan(byte[] from, byte[] to) throws Exception {
                return transaction.scan(from, to);
            }

            @Override
            public void put(byte[] key, byte[] value) throws Exception {
                transaction.put(key, value);
            }

            @Override
            public void delete(byte[] key) throws Exception {
                transaction.delete(key);
            }

            @Override
            public void commit() throws Exception {
                transaction.commit();
                now.answer();
            }

            @Override
            public void close() throws Exception {
                transaction.close();
            }
        };
    }

    @Override
    public Isolation isolation() {
        return life.isolation();
    }

    @Override
    public void maintain() throws Exception {
        Life now = life;
        now.maintain();
        now.answer();
    }

    @Override
    public Runnable aim() {
        return life::kill;
    }

    @Override
    public boolean isKilled() {
        return life.killed;
    }

    @Override
    public void restart() throws IOException {
        if (life.killed) {
            close();
            life = new Life();
        }
    }

    @Override
    public void close() throws IOException {
        life.log.close();
    }
}
