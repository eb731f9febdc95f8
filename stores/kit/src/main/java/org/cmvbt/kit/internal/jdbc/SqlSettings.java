package org.cmvbt.kit.internal.jdbc;

import java.util.List;
import java.util.Objects;
import org.cmvbt.Isolation;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a database. What is null or empty is left to what the kit knows of it.
 *
 * @param promise the level to hold it to, if that is not the one that it is asked for
 * @param conflicts further SQL states, error codes or parts of messages that mean a conflict
 * @param setup statements for each new connection
 * @param maintenance a statement, in which {@code {table}} stands for the kit's table
 */
public record SqlSettings(
        String url,
        @Nullable String user,
        @Nullable String password,
        @Nullable Isolation promise,
        @Nullable String keyType,
        @Nullable String valueType,
        List<String> conflicts,
        List<String> setup,
        @Nullable String maintenance) {
    /** Returns whether the database runs within its driver and keeps its data in files, so that killing the JVM crashes it. */
    public boolean runsInItsDriverOnDisk() {
        Dialect dialect = Dialect.of(url);
        return dialect != Dialect.POSTGRESQL
                && dialect != Dialect.MYSQL
                && !url.matches("(?is)jdbc(:(?!file:)\\w+)+:(//|@).*|jdbc:h2:(tcp|ssl):.*")
                && !url.matches(
                        "(?is).*(:(nio)?mem(ory|fs|lzf)?(:.*)?|(mode=memory|vfs=memdb).*)|jdbc:(duckdb|sqlite):");
    }

    /** Returns what the steps of a report stand for. */
    public String legend() {
        return "The table is (" + SqlColumn.definitions(key(), value())
                + "). A put is an UPDATE, and an INSERT if that finds no row.\nEach transaction takes the connection that was given back last, or a new one. close() rolls back.";
    }

    SqlColumn key() {
        return new SqlColumn(Objects.requireNonNullElse(keyType, Dialect.of(url).keyType));
    }

    SqlColumn value() {
        return new SqlColumn(Objects.requireNonNullElse(valueType, Dialect.of(url).valueType));
    }

    @Override
    public String toString() {
        return Passwords.hide(url);
    }
}
