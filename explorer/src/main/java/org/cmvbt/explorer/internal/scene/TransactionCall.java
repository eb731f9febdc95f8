package org.cmvbt.explorer.internal.scene;

import org.cmvbt.Isolation;

/** One call of a transaction. */
public sealed interface TransactionCall {
    record Begin(Isolation isolation) implements TransactionCall {}

    /** A put, a delete, or a get or scan that names no version. */
    record Access(Operation operation) implements TransactionCall {}

    record Commit() implements TransactionCall {}

    record Rollback() implements TransactionCall {}
}
