package com.example.stores;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.cmvbt.Isolation;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.jspecify.annotations.Nullable;

/**
 * A new table in any SQL database that sorts a type of bytes as unsigned. These system properties choose it:
 *
 * <ul>
 *   <li>{@code jdbc.url}, by default H2 in memory;
 *   <li>{@code jdbc.level}: {@code read-committed}, the default, {@code repeatable-read} or {@code serializable};
 *   <li>{@code jdbc.promise}: the {@link Isolation} to hold it to, by default the one that the level stands for;
 *   <li>{@code jdbc.bytes}: the type, by default {@code BYTEA};
 *   <li>{@code jdbc.maintenance}: a statement, such as {@code VACUUM} or {@code CHECKPOINT}.
 * </ul>
 */
public final class Jdbc implements TransactionalStore {
    /** A failure to serialize, a deadlock, an insert that lost to another, and H2's two waits that ran out. */
    private static final Set<String> CONFLICTS = Set.of("40001", "40P01", "23505", "HYT00", "90131");

    private enum Level {
        READ_COMMITTED(Connection.TRANSACTION_READ_COMMITTED, Isolation.READ_COMMITTED),
        REPEATABLE_READ(Connection.TRANSACTION_REPEATABLE_READ, Isolation.SNAPSHOT),
        SERIALIZABLE(Connection.TRANSACTION_SERIALIZABLE, Isolation.SERIALIZABLE);

        final int code;
        final Isolation promise;

        Level(int code, Isolation promise) {
            this.code = code;
            this.promise = promise;
        }
    }

    private final String table = "kit_" + UUID.randomUUID().toString().replace("-", "");
    private final String url = System.getProperty("jdbc.url", "jdbc:h2:mem:" + table);
    private final Level level = Level.valueOf(constant("jdbc.level", Level.READ_COMMITTED));
    private final Connection owner = DriverManager.getConnection(url);
    private final Queue<Connection> idle = new ConcurrentLinkedQueue<>();

    public Jdbc() throws SQLException {
        String bytes = System.getProperty("jdbc.bytes", "BYTEA");
        update(owner, "CREATE TABLE " + table + " (k " + bytes + " PRIMARY KEY, v " + bytes + " NOT NULL)");
    }

    private static String constant(String property, Enum<?> usual) {
        return System.getProperty(property, usual.name())
                .toUpperCase(Locale.ROOT)
                .replace('-', '_');
    }

    @Override
    public Isolation isolation() {
        return Isolation.valueOf(constant("jdbc.promise", level.promise));
    }

    @Override
    public boolean isConflict(Exception thrown) {
        return thrown instanceof SQLException e && CONFLICTS.contains(String.valueOf(e.getSQLState()));
    }

    /** An entry of PostgreSQL's index has room for about 2,700 bytes. */
    @Override
    public int maxKeyLength() {
        return 2_000;
    }

    @Override
    public void maintain() throws SQLException {
        String statement = System.getProperty("jdbc.maintenance");
        if (statement != null) {
            update(owner, statement);
        }
    }

    @Override
    public StoreTransaction begin() throws SQLException {
        Connection connection = idle.poll();
        if (connection == null) {
            connection = DriverManager.getConnection(url);
            connection.setTransactionIsolation(level.code);
            connection.setAutoCommit(false);
        }
        return new Rows(connection);
    }

    @Override
    public void close() throws SQLException {
        for (Connection connection : idle) {
            connection.close();
        }
        update(owner, "DROP TABLE " + table);
        owner.close();
    }

    private static int update(Connection connection, String sql, byte[]... arguments) throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, arguments)) {
            return statement.executeUpdate();
        }
    }

    private static PreparedStatement prepare(Connection connection, String sql, byte[]... arguments)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < arguments.length; i++) {
            statement.setBytes(i + 1, arguments[i]);
        }
        return statement;
    }

    private final class Rows implements StoreTransaction {
        private final Connection connection;

        Rows(Connection connection) {
            this.connection = connection;
        }

        @Override
        public byte @Nullable [] get(byte[] key) throws SQLException {
            Iterator<Map.Entry<byte[], byte[]>> rows = select("k = ?", key);
            return rows.hasNext() ? rows.next().getValue() : null;
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to)
                throws SQLException {
            byte[] low = from == null ? new byte[0] : from;
            return to == null ? select("k >= ? ORDER BY k", low) : select("k >= ? AND k < ? ORDER BY k", low, to);
        }

        private Iterator<Map.Entry<byte[], byte[]>> select(String where, byte[]... arguments) throws SQLException {
            List<Map.Entry<byte[], byte[]>> rows = new ArrayList<>();
            try (PreparedStatement query =
                            prepare(connection, "SELECT k, v FROM " + table + " WHERE " + where, arguments);
                    ResultSet result = query.executeQuery()) {
                while (result.next()) {
                    rows.add(Map.entry(result.getBytes(1), result.getBytes(2)));
                }
            }
            return rows.iterator();
        }

        @Override
        public void put(byte[] key, byte[] value) throws SQLException {
            if (update(connection, "UPDATE " + table + " SET v = ? WHERE k = ?", value, key) == 0) {
                update(connection, "INSERT INTO " + table + " VALUES (?, ?)", key, value);
            }
        }

        @Override
        public void delete(byte[] key) throws SQLException {
            update(connection, "DELETE FROM " + table + " WHERE k = ?", key);
        }

        @Override
        public void commit() throws SQLException {
            connection.commit();
        }

        @Override
        public void close() throws SQLException {
            connection.rollback();
            idle.add(connection);
        }
    }
}
