package org.cmvbt.explorer.internal.replay;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.cmvbt.ConflictException;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.explorer.internal.scene.Operation;
import org.cmvbt.explorer.internal.scene.TransactionCall;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.transactions.Transactions;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Runs a scene's transactions, with the library's own layer on top of the scene's tree. */
final class Transactor {
    private final TransactionalMap<String, String> map;
    private final Map<String, Transaction<String, String>> open = new HashMap<>();

    /** The builder makes a tree that cannot be looked into, so this wraps one as the builder would. */
    Transactor(Tree<String, String> tree, Comparator<String> keyOrder) {
        map = new Transactions<>(tree, tree::stats, keyOrder);
    }

    Outcome perform(String name, TransactionCall call) {
        Transaction<String, String> transaction = open.get(name);
        if (call instanceof TransactionCall.Begin begin) {
            if (transaction != null) {
                throw new IllegalStateException("it is still open");
            }
            open.put(name, map.begin(begin.isolation()));
            return new Outcome("begins.", "");
        }
        if (transaction == null) {
            throw new IllegalStateException("it has ended, and must begin again");
        }
        if (call instanceof TransactionCall.Access access) {
            return access(transaction, access.operation());
        }
        open.remove(name);
        try (transaction) {
            if (call instanceof TransactionCall.Rollback) {
                return new Outcome("rolls back, and writes nothing.", "rolled back");
            }
            transaction.commit();
            return new Outcome("commits.", "done");
        } catch (ConflictException conflict) {
            String on = "conflict on " + conflict.key();
            return new Outcome("fails with a " + on + ", and writes nothing.", on);
        }
    }

    private static Outcome access(Transaction<String, String> transaction, Operation operation) {
        if (operation instanceof Operation.Get get) {
            return Outcome.found(get.key(), transaction.get(get.key()), "");
        }
        if (operation instanceof Operation.Scan scan) {
            return Outcome.rows(Performer.rows(transaction.scan(scan.from(), scan.to())), "");
        }
        Operation.Write write = (Operation.Write) operation;
        if (write.kind() == Kind.DELETE) {
            transaction.delete(write.key());
        } else {
            transaction.put(write.key(), write.value());
        }
        return new Outcome("keeps the write to itself until it commits.", "");
    }
}
