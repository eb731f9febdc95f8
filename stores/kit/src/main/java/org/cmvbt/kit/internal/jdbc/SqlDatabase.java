package org.cmvbt.kit.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.UUID;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Words;

/**
 * The way to a database, and the account of the kit's tables in it. That is a folder with a file for each table, which is
 * written before the table is made, so that another process can drop what this one leaves behind.
 */
public final class SqlDatabase {
    /** These URLs would give each connection a database of its own, so it gets a name. */
    private static final Map<String, String> SHARED_IN_MEMORY = Map.of(
            "jdbc:duckdb:", "jdbc:duckdb:memory:cmvbt",
            "jdbc:duckdb::memory:", "jdbc:duckdb:memory:cmvbt",
            "jdbc:h2:mem:", "jdbc:h2:mem:cmvbt",
            "jdbc:sqlite:", "jdbc:sqlite:file:/cmvbt?vfs=memdb",
            "jdbc:sqlite::memory:", "jdbc:sqlite:file:/cmvbt?vfs=memdb");

    final SqlSettings settings;
    final Dialect dialect;

    private final Driver driver;
    private final Properties properties = new Properties();
    private final Path account;

    /**
     * Finds the driver.
     *
     * @param drivers where to look, which is the user's class path alone, so that no other database is ever tested
     * @param workspace the folder of the whole campaign
     * @param crashes whether this JVM is going to be killed
     */
    public SqlDatabase(SqlSettings settings, ClassLoader drivers, Path workspace, boolean crashes) {
        this.settings = settings;
        dialect = Dialect.of(settings.url());
        account = accountIn(workspace);
        if (dialect == Dialect.DERBY) {
            // Derby takes these from nowhere else. It would look for a deadlock after 20 s, and log into the current
            // folder.
            Map.of(
                            "derby.locks.deadlockTimeout",
                            "0",
                            "derby.locks.waitTimeout",
                            "4",
                            "derby.stream.error.file",
                            workspace.resolve("derby.log").toString())
                    .forEach(System.getProperties()::putIfAbsent);
        }
        if (Passwords.isIn(settings.url())) {
            // A driver may log a URL that it cannot read.
            Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
        }
        driver = findDriver(drivers);
        Optional.ofNullable(settings.user()).ifPresent(user -> properties.put("user", user));
        Optional.ofNullable(settings.password()).ifPresent(password -> properties.put("password", password));
        if (dialect == Dialect.HSQLDB && settings.runsInItsDriverOnDisk()) {
            // Otherwise it stays open, and its last changes, such as the drop, may never reach its files.
            suggest("shutdown", "true");
        }
        if (crashes) {
            dialect.forCrashes().forEach(this::suggest);
        }
    }

    private void suggest(String setting, String value) {
        if (!settings.url().toLowerCase(Locale.ROOT).contains(setting.toLowerCase(Locale.ROOT) + "=")) {
            properties.put(setting, value);
        }
    }

    private Driver findDriver(ClassLoader drivers) {
        try {
            for (Driver candidate : ServiceLoader.load(Driver.class, drivers)) {
                if (candidate.acceptsURL(settings.url())) {
                    return candidate;
                }
            }
        } catch (SQLException | ServiceConfigurationError | LinkageError e) {
            throw new UnusableMapException(
                    "a driver on --classpath cannot be used: " + withoutSecrets(e.toString()), null);
        }
        throw new UnusableMapException(
                "no driver on --classpath takes this URL; name the jar of the database's JDBC driver there", null);
    }

    /** Returns a new connection, which commits each statement. What it throws has no password in it. */
    Connection connect() throws SQLException {
        String url = SHARED_IN_MEMORY.getOrDefault(settings.url(), settings.url());
        Connection connection;
        try {
            connection = requireNonNull(
                    driver.connect(url, (Properties) properties.clone()), "the driver does not take this URL");
        } catch (SQLException | RuntimeException e) {
            String state = e instanceof SQLException sql ? sql.getSQLState() : null;
            SQLException hidden =
                    new SQLException("cannot connect: " + withoutSecrets(String.valueOf(e.getMessage())), state);
            hidden.setStackTrace(e.getStackTrace());
            throw hidden;
        }
        for (String statement : dialect.tuning()) {
            try {
                execute(connection, statement);
            } catch (SQLException notAllowed) {
                // The database's own time-outs do as well, if more slowly.
            }
        }
        for (String statement : settings.setup()) {
            try {
                execute(connection, statement);
            } catch (SQLException e) {
                connection.close();
                throw new UnusableMapException("--setup failed: " + withoutSecrets(e.toString()), null);
            }
        }
        return connection;
    }

    private String withoutSecrets(String message) {
        return Words.printable(Passwords.hideWord(
                Passwords.hide(message, settings.url()), Objects.requireNonNullElse(settings.password(), "")));
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Makes a table under a name that no other has, and returns that. */
    String createTable(Connection connection) throws SQLException, IOException {
        String table = "cmvbt_" + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        Files.createFile(Files.createDirectories(account).resolve(table));
        try {
            execute(
                    connection,
                    "CREATE TABLE " + table + " (" + SqlColumn.definitions(settings.key(), settings.value()) + ")");
        } catch (SQLException e) {
            throw new UnusableMapException(
                    "cannot create a table. It takes that right, and perhaps other types by --key-type and --value-type",
                    e);
        }
        return table;
    }

    void dropTable(Connection connection, String table) throws SQLException, IOException {
        execute(connection, "DROP TABLE " + table);
        Files.deleteIfExists(account.resolve(table));
    }

    private static Path accountIn(Path workspace) {
        return workspace.resolve("tables");
    }

    /** Returns the tables that a campaign has made and not dropped. */
    public static List<String> tablesLeft(Path workspace) {
        String[] tables = accountIn(workspace).toFile().list();
        return tables == null ? List.of() : List.of(tables);
    }

    /** Drops those of the tables that exist. */
    public void dropTables(List<String> tables) throws SQLException, IOException {
        try (Connection connection = connect()) {
            for (String table : tables) {
                if (exists(connection, table) || exists(connection, table.toUpperCase(Locale.ROOT))) {
                    execute(connection, "DROP TABLE " + table);
                }
                Files.deleteIfExists(account.resolve(table));
            }
        }
    }

    private static boolean exists(Connection connection, String table) throws SQLException {
        try (ResultSet found = connection.getMetaData().getTables(null, null, table, null)) {
            return found.next();
        }
    }

    /** Returns whether the exception has a state, a code or a text that is known to mean a conflict. */
    boolean isConflict(SQLException thrown) {
        return Stream.concat(dialect.conflicts().stream(), settings.conflicts().stream())
                .anyMatch(sign -> sign.equals(thrown.getSQLState())
                        || sign.equals(String.valueOf(thrown.getErrorCode()))
                        // A number could be found in the name of a table.
                        || (!sign.matches("-?\\d[0-9A-Z]*")
                                && String.valueOf(thrown.getMessage()).contains(sign)));
    }
}
