package org.cmvbt.kit.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.cmvbt.Isolation;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Doubt;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** A table of its own in a database. Its connections are used again and again, as those of a pool are. */
@SuppressWarnings("try") // As in AnyStore.
public final class SqlStore implements TransactionalStore, BuiltIn {
    /** An entry of PostgreSQL's index has room for about 2,700 bytes. */
    private static final int LONGEST_KEY = 2_000;

    /** H2 takes no more, nor do some servers in one packet. */
    private static final int LONGEST_VALUE = 1_000_000;

    private final SqlDatabase database;
    private final String table;
    private final String nameAndVersion;
    private final List<SqlLevel> levels = new ArrayList<>();
    private final SqlLevel level;
    private final @Nullable String maintenance;
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private Connection owner;

    /**
     * Makes a new table, or opens the one that the folder names, as it does after a crash.
     *
     * @param asked null for read committed, or if the database lacks that for its strongest level
     */
    public SqlStore(SqlDatabase database, @Nullable SqlLevel asked, Path folder) throws SQLException, IOException {
        this.database = database;
        maintenance = database.settings.maintenance() == null
                ? database.dialect.maintenance()
                : database.settings.maintenance();
        Path name = folder.resolve("table");
        boolean isNew = !Files.exists(name);
        try {
            owner = connect();
        } catch (SQLException e) {
            if (isNew) {
                throw new UnusableMapException(String.valueOf(e.getMessage()), null);
            }
            throw e;
        }
        DatabaseMetaData about = owner.getMetaData();
        nameAndVersion = about.getDatabaseProductName() + " " + about.getDatabaseProductVersion() + " through "
                + about.getDriverName() + " " + about.getDriverVersion();
        levels.addAll(levelsOf(about, database.dialect));
        level = choose(asked);
        table = isNew ? database.createTable(owner) : Files.readString(name);
        if (isNew) {
            Files.writeString(name, table);
            requireOneDatabase();
        }
    }

    private static List<SqlLevel> levelsOf(DatabaseMetaData about, Dialect dialect) throws SQLException {
        SqlLevel only = dialect.onlyLevel();
        List<SqlLevel> levels = new ArrayList<>();
        for (SqlLevel level : SqlLevel.values()) {
            boolean isAlias = level == SqlLevel.SNAPSHOT && dialect.codeOf(level) == level.code;
            if (only == null
                    ? !isAlias && about.supportsTransactionIsolationLevel(dialect.codeOf(level))
                    : level == only) {
                levels.add(level);
            }
        }
        if (levels.isEmpty()) {
            throw new UnusableMapException("its driver says that it has no transactions", null);
        }
        return levels;
    }

    private SqlLevel choose(@Nullable SqlLevel asked) {
        if (asked == null) {
            return levels.contains(SqlLevel.READ_COMMITTED) ? SqlLevel.READ_COMMITTED : levels.get(levels.size() - 1);
        } else if (database.dialect.onlyLevel() == null
                && levels.stream().noneMatch(level -> level == asked || level.code == asked.code)) {
            throw new UnusableMapException(
                    "it has no level " + asked + ", but only " + String.join(", ", levels()), null);
        }
        return asked;
    }

    private void requireOneDatabase() throws SQLException {
        Connection other = connectForTransactions();
        try {
            SqlDatabase.execute(other, "SELECT k FROM " + table);
            other.rollback();
        } catch (SQLException e) {
            throw new UnusableMapException(
                    "a second connection cannot read the table that the first has made. A database in memory needs a name, as in"
                            + " jdbc:h2:mem:test",
                    e);
        }
        idle.push(other);
    }

    private Connection connect() throws SQLException {
        Connection connection = database.connect();
        connections.add(connection);
        return connection;
    }

    private Connection connectForTransactions() throws SQLException {
        Connection connection = connect();
        if (database.dialect.onlyLevel() == null) {
            connection.setTransactionIsolation(database.dialect.codeOf(level));
        }
        connection.setAutoCommit(false);
        return connection;
    }

    @Override
    public StoreTransaction begin() throws SQLException {
        Connection connection = idle.poll();
        boolean keysMayRepeat = database.dialect.scansRowByRow() && isolation() == Isolation.READ_COMMITTED;
        try {
            return new SqlTransaction(
                    connection == null ? connectForTransactions() : connection,
                    table,
                    database.settings,
                    keysMayRepeat,
                    idle::push);
        } catch (SQLException e) {
            throw new NoVerdictException("one more connection was needed, but " + e.getMessage());
        }
    }

    @Override
    public Isolation isolation() {
        return Objects.requireNonNullElse(database.settings.promise(), database.dialect.promiseOf(level));
    }

    @Override
    public List<String> levels() {
        return levels.stream().map(SqlLevel::toString).toList();
    }

    @Override
    public boolean isConflict(Exception thrown) {
        return thrown instanceof SQLException e && database.isConflict(e);
    }

    @Override
    public @Nullable String settingThatDecides(Exception thrown) {
        return thrown instanceof SQLException e && (database.dialect == Dialect.OTHER || Doubt.looksLikeAConflict(e))
                ? conflictOption(e)
                : null;
    }

    private static String conflictOption(SQLException e) {
        String state = Objects.requireNonNullElse(e.getSQLState(), "");
        // These states are given to any error at all.
        boolean vague = state.isEmpty() || state.matches("HY000|S1000");
        return "add --conflict "
                + (!vague
                        ? Words.shellWord(state)
                        : e.getErrorCode() != 0 ? e.getErrorCode() : "with a part of that message");
    }

    @Override
    public boolean transactionsInterleave() {
        return database.dialect.interleaves();
    }

    @Override
    public int maxKeyLength() {
        return database.settings.key().room(LONGEST_KEY);
    }

    @Override
    public int maxValueLength() {
        return database.settings.value().room(LONGEST_VALUE);
    }

    /** Derby stays open when its last connection closes, and a server always does. */
    @Override
    public boolean offers(String method) {
        return method.equals("maintain")
                ? maintenance != null
                : database.settings.runsInItsDriverOnDisk()
                        && database.dialect != Dialect.DERBY
                        && database.dialect != Dialect.OTHER;
    }

    @Override
    public void maintain() throws SQLException {
        try {
            SqlDatabase.execute(owner, requireNonNull(maintenance).replace("{table}", table));
        } catch (SQLException e) {
            if (!database.isConflict(e)) {
                throw new NoVerdictException("the statement for maintenance failed: " + Words.printable(e.toString())
                        + "\nIf it only lost to an open transaction, " + conflictOption(e)
                        + ". Otherwise name another with --maintenance.");
            }
        }
    }

    @Override
    public void reopen() throws SQLException {
        closeIdle();
        disconnect(owner);
        owner = connect();
    }

    @Override
    public String nameAndVersion() {
        return nameAndVersion;
    }

    @Override
    public void close() throws SQLException, IOException {
        closeIdle();
        database.dropTable(owner, table);
        disconnect(owner);
    }

    private void closeIdle() throws SQLException {
        while (!idle.isEmpty()) {
            disconnect(idle.pop());
        }
    }

    private void disconnect(Connection connection) throws SQLException {
        connection.close();
        connections.remove(connection);
    }

    /** Each connection gets a thread, since closing one that is in use may wait. The table is dropped with the campaign's end. */
    @Override
    public void abandon() {
        connections.forEach(connection -> Watchdog.startDaemon("cmvbt-abandon", () -> {
            try (connection) {
                connection.rollback();
            } catch (SQLException | RuntimeException e) {
                // It is of no more use either way.
            }
        }));
    }
}
