package org.cmvbt.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;

/**
 * Transactions of the tree, made durable by a log, with one recovery bug. A transaction is a
 * line for each write and then a line that commits them.
 */
public class LogStore extends TreeTransactions {
    /** The canaries of {@code --crash}. */
    enum Bug {
        NONE,
        NEVER_WRITES_THE_COMMIT,
        FORGETS_DELETES,
        REPLAYS_HALF_A_TRANSACTION,
        /** The next commit then commits them too. */
        KEEPS_THE_LINES_OF_HALF_A_TRANSACTION,
        COMPACTS_IN_PLACE
    }

    private static final HexFormat HEX = HexFormat.of();

    private final Bug bug;
    final RandomAccessFile log;

    public LogStore(Path folder) throws IOException {
        this(folder, Bug.valueOf(System.getProperty("bug")));
    }

    LogStore(Path folder, Bug bug) throws IOException {
        super(Isolation.SNAPSHOT, Isolation.SNAPSHOT);
        this.bug = bug;
        log = new RandomAccessFile(folder.resolve("log").toFile(), "rw");
        String text = Files.readString(folder.resolve("log"));
        int committed = text.lastIndexOf("commit\n") < 0 ? 0 : text.lastIndexOf("commit\n") + "commit\n".length();
        int whole = text.lastIndexOf('\n') + 1;
        try (Transaction<byte[], byte[]> recovery = map.begin(level)) {
            text.substring(0, bug == Bug.REPLAYS_HALF_A_TRANSACTION ? whole : committed)
                    .lines()
                    .forEach(line -> replay(line.split(" ", -1), recovery));
            recovery.commit();
        }
        log.setLength(bug == Bug.KEEPS_THE_LINES_OF_HALF_A_TRANSACTION ? whole : committed);
        log.seek(log.length());
    }

    private void replay(String[] words, Transaction<byte[], byte[]> recovery) {
        if (words[0].equals("put")) {
            recovery.put(HEX.parseHex(words[1]), HEX.parseHex(words[2]));
        } else if (words[0].equals("delete") && bug != Bug.FORGETS_DELETES) {
            recovery.delete(HEX.parseHex(words[1]));
        }
    }

    private static String line(byte[] key, byte[] value) {
        return value == null
                ? "delete " + HEX.formatHex(key)
                : "put " + HEX.formatHex(key) + " " + HEX.formatHex(value);
    }

    /** Slow enough for a kill to fall between two lines, on a busy machine too. */
    private void append(List<String> lines) {
        for (String line : lines) {
            write(line + "\n");
            LockSupport.parkNanos(1_000_000);
        }
        write(bug == Bug.NEVER_WRITES_THE_COMMIT ? "" : "commit\n");
    }

    void write(String text) {
        try {
            log.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public StoreTransaction begin() {
        List<String> lines = new ArrayList<>();
        return new Rows(map.begin(level)) {
            @Override
            public void put(byte[] key, byte[] value) {
                super.put(key, value);
                lines.add(line(key, value));
            }

            @Override
            public void delete(byte[] key) {
                if (get(key) != null) {
                    super.delete(key);
                    lines.add(line(key, null));
                }
            }

            @Override
            public void commit() {
                synchronized (log) {
                    super.commit();
                    append(lines);
                }
            }
        };
    }

    void forgetAll() throws IOException {
        log.setLength(0);
    }

    @Override
    public void maintain() throws IOException {
        if (bug == Bug.COMPACTS_IN_PLACE) {
            synchronized (log) {
                List<String> lines = new ArrayList<>();
                try (Transaction<byte[], byte[]> all = map.begin(level)) {
                    all.scan(null, null).forEachRemaining(row -> lines.add(line(row.getKey(), row.getValue())));
                }
                forgetAll();
                append(lines);
            }
        }
    }
}
