package org.cmvbt.kit.internal.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** A transaction on one connection, in the plainest SQL. */
final class SqlTransaction implements StoreTransaction {
    private final Connection connection;
    private final String table;
    private final SqlColumn keys;
    private final SqlColumn values;
    private final boolean keysMayRepeat;
    private final Consumer<Connection> pool;
    private boolean committing;
    private boolean committed;

    SqlTransaction(
            Connection connection,
            String table,
            SqlSettings settings,
            boolean keysMayRepeat,
            Consumer<Connection> pool) {
        this.keysMayRepeat = keysMayRepeat;
        this.connection = connection;
        this.table = table;
        this.keys = settings.key();
        this.values = settings.value();
        this.pool = pool;
    }

    /** Returns an exception, unless it is of the connection, the server's resources or the types, and so of no bug. */
    static SQLException ofTheDatabase(SQLException thrown) {
        String state = String.valueOf(thrown.getSQLState());
        if (state.matches("(08|53)...|57P0.")) {
            throw new NoVerdictException("the database cannot go on: " + Words.printable(thrown.toString()));
        } else if (state.matches("22001|54000")) {
            throw new NoVerdictException(
                    "a key or a value is too long; give the true lengths with --key-type and --value-type: "
                            + Words.printable(thrown.toString()));
        }
        return thrown;
    }

    @Override
    public byte @Nullable [] get(byte[] key) throws SQLException {
        List<Map.Entry<byte[], byte[]>> rows = select(" WHERE k = ?", List.of(key));
        if (rows.size() > 1) {
            throw new IllegalStateException(rows.size() + " rows have the one primary key");
        }
        return rows.isEmpty() ? null : rows.get(0).getValue();
    }

    @Override
    public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) throws SQLException {
        return scan(from, to, " ORDER BY k");
    }

    @Override
    public Iterator<Map.Entry<byte[], byte[]>> scanBackwards(byte @Nullable [] from, byte @Nullable [] to)
            throws SQLException {
        return scan(from, to, " ORDER BY k DESC");
    }

    private Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to, String order)
            throws SQLException {
        String where =
                from == null ? (to == null ? "" : " WHERE k < ?") : " WHERE k >= ?" + (to == null ? "" : " AND k < ?");
        return select(
                        where + order,
                        Stream.of(from, to).filter(Objects::nonNull).toList())
                .iterator();
    }

    private List<Map.Entry<byte[], byte[]>> select(String clauses, List<byte[]> bounds) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement("SELECT k, v FROM " + table + clauses)) {
            for (int i = 0; i < bounds.size(); i++) {
                keys.set(query, i + 1, bounds.get(i));
            }
            List<Map.Entry<byte[], byte[]>> rows = new ArrayList<>();
            try (ResultSet row = query.executeQuery()) {
                while (row.next()) {
                    byte[] key = keys.get(row, 1);
                    if (!(keysMayRepeat
                            && !rows.isEmpty()
                            && Arrays.equals(key, rows.get(rows.size() - 1).getKey()))) {
                        rows.add(Map.entry(key, values.get(row, 2)));
                    }
                }
            }
            return rows;
        } catch (SQLException e) {
            throw ofTheDatabase(e);
        }
    }

    @Override
    public void put(byte[] key, byte[] value) throws SQLException {
        if (change("UPDATE " + table + " SET v = ? WHERE k = ?", value, key) == 0) {
            change("INSERT INTO " + table + " (v, k) VALUES (?, ?)", value, key);
        }
    }

    @Override
    public void delete(byte[] key) throws SQLException {
        change("DELETE FROM " + table + " WHERE k = ?", null, key);
    }

    private int change(String sql, byte @Nullable [] value, byte[] key) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            if (value != null) {
                values.set(statement, 1, value);
            }
            keys.set(statement, value == null ? 1 : 2, key);
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw ofTheDatabase(e);
        }
    }

    @Override
    public void commit() throws SQLException {
        committing = true;
        try {
            connection.commit();
        } catch (SQLException e) {
            throw ofTheDatabase(e);
        }
        committed = true;
    }

    @Override
    public void close() throws SQLException {
        try {
            if (!committed) {
                connection.rollback();
            }
        } catch (SQLException e) {
            // A commit that fails may have ended the transaction, and a driver may say that there is none to roll back.
            if (!committing) {
                throw ofTheDatabase(e);
            }
        } finally {
            pool.accept(connection);
        }
    }
}
