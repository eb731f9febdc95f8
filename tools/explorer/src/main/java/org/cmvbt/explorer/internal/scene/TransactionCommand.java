package org.cmvbt.explorer.internal.scene;

import org.cmvbt.Isolation;

/** One call of a transaction. */
public sealed interface TransactionCommand {
    record Begin(Isolation isolation) implements TransactionCommand {}

    /** A put, a delete, or a get or scan that names no version. */
    record Access(TreeCall operation) implements TransactionCommand {}

    record Commit() implements TransactionCommand {}

    record Rollback() implements TransactionCommand {}
}
