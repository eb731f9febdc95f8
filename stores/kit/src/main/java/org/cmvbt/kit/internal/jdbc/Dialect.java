package org.cmvbt.kit.internal.jdbc;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.jspecify.annotations.Nullable;

/** What the kit knows of a database. The defaults are standard SQL, and assume as little as they can. */
enum Dialect {
    POSTGRESQL("postgresql", "BYTEA", "BYTEA", "40P01", "55P03") {
        @Override
        List<String> tuning() {
            return List.of("SET deadlock_timeout = '20ms'");
        }

        @Override
        String maintenance() {
            // To truncate, it would wait seconds for the open transactions.
            return "VACUUM (SKIP_LOCKED, TRUNCATE false) {table}";
        }
    },
    /** The codes are those of a lock wait, a duplicate key and a row that has changed since the snapshot. */
    MYSQL("mysql|mariadb", "VARBINARY(700)", "MEDIUMBLOB", "1205", "1062", "1020") {
        @Override
        List<String> tuning() {
            return List.of("SET SESSION innodb_lock_wait_timeout = 4");
        }
    },
    /** The codes are those of SQLITE_BUSY and SQLITE_LOCKED. */
    SQLITE("sqlite", "BLOB", "BLOB", "5", "6") {
        @Override
        String maintenance() {
            return "PRAGMA wal_checkpoint(PASSIVE)";
        }
    },
    H2("h2", "VARBINARY", "VARBINARY", "HYT00", "90131") {
        @Override
        Map<String, String> forCrashes() {
            return Map.of("WRITE_DELAY", "0");
        }
    },
    DUCKDB("duckdb", "BLOB", "BLOB", "Conflict on", "write-write conflict", "Duplicate key", "duplicate key"),
    HSQLDB("hsqldb", "VARBINARY(2000)", "VARBINARY(1000000)") {
        @Override
        Map<String, String> forCrashes() {
            return Map.of("hsqldb.write_delay", "false", "hsqldb.lock_file", "false");
        }
    },
    /** Its keys are text, since it takes two strings of bytes for equal if they differ by a 20 at the end. */
    DERBY("derby", "VARCHAR(401)", "VARCHAR(32000) FOR BIT DATA", "40XL1"),
    OTHER(".*", "VARCHAR(255)", "VARCHAR(2001)");

    private static final int SNAPSHOT_IN_H2 = 6;

    final String keyType;
    final String valueType;
    private final String scheme;
    private final String conflicts;

    Dialect(String scheme, String keyType, String valueType, String... conflicts) {
        this.scheme = scheme;
        this.keyType = keyType;
        this.valueType = valueType;
        this.conflicts = String.join("|", conflicts);
    }

    static Dialect of(String url) {
        return Stream.of(values())
                .filter(dialect -> url.matches("(?is)jdbc:(" + dialect.scheme + "):.*"))
                .findFirst()
                .orElse(OTHER);
    }

    /** Returns the states, codes and texts of conflicts. In standard SQL, those are a failure to serialize and an insert that lost. */
    List<String> conflicts() {
        return List.of(("40001|23505|" + conflicts).split("\\|"));
    }

    /** Returns statements that make a connection give up on a deadlock soon. A user who may not run them only waits longer. */
    List<String> tuning() {
        return List.of();
    }

    /** Returns a statement that concerns only the kit's table, or is harmless to others. */
    @Nullable
    String maintenance() {
        return null;
    }

    /** Returns the settings without which the database does not promise to keep a commit, or to open again at once. */
    Map<String, String> forCrashes() {
        return Map.of();
    }

    /** Returns whether transactions that write different keys never wait for each other. */
    boolean interleaves() {
        return this == POSTGRESQL || this == H2 || this == DUCKDB;
    }

    /**
     * Returns whether a scan at read committed may lock one row at a time. It can then meet a key twice, if that is deleted
     * behind it and inserted ahead of it.
     */
    boolean scansRowByRow() {
        return this == DERBY || this == OTHER;
    }

    /** Returns the level of a database that has but one. */
    @Nullable
    SqlLevel onlyLevel() {
        return this == SQLITE ? SqlLevel.SERIALIZABLE : this == DUCKDB ? SqlLevel.SNAPSHOT : null;
    }

    int codeOf(SqlLevel level) {
        return this == H2 && level == SqlLevel.SNAPSHOT ? SNAPSHOT_IN_H2 : level.code;
    }

    /** The standard lets repeatable read show phantoms, so it is held to a snapshot only where it is meant to be one. */
    Isolation promiseOf(SqlLevel level) {
        return switch (level) {
            case READ_UNCOMMITTED, READ_COMMITTED -> Isolation.READ_COMMITTED;
            case REPEATABLE_READ ->
                this == H2 || this == DERBY || this == OTHER ? Isolation.READ_COMMITTED : Isolation.SNAPSHOT;
            case SNAPSHOT -> Isolation.SNAPSHOT;
            case SERIALIZABLE -> Isolation.SERIALIZABLE;
        };
    }
}
