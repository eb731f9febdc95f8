package org.cmvbt.kit.internal.jdbc;

import java.sql.Connection;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Words;

/** An isolation level that a database can be asked for. */
public enum SqlLevel {
    READ_UNCOMMITTED(Connection.TRANSACTION_READ_UNCOMMITTED),
    READ_COMMITTED(Connection.TRANSACTION_READ_COMMITTED),
    REPEATABLE_READ(Connection.TRANSACTION_REPEATABLE_READ),
    /** JDBC has no such level, and most databases that have it call it repeatable read. */
    SNAPSHOT(Connection.TRANSACTION_REPEATABLE_READ),
    SERIALIZABLE(Connection.TRANSACTION_SERIALIZABLE);

    final int code;

    SqlLevel(int code) {
        this.code = code;
    }

    /** Returns the level with a name, in any letter case and with any separators. */
    public static Optional<SqlLevel> named(String name) {
        String letters = name.replaceAll("(?i)[-_\\s]|isolation", "");
        return Stream.of(values())
                .filter(level -> level.name().replace("_", "").equalsIgnoreCase(letters))
                .findAny();
    }

    @Override
    public String toString() {
        return Words.nameOf(this);
    }
}
