package org.cmvbt.explorer.internal.replay;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.cmvbt.ConflictException;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.explorer.internal.scene.Command;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.transactions.Transactions;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Runs a scene's transactions, with the library's own layer on top of the scene's tree. */
final class Transactor {
    private final TransactionalMap<String, String> map;
    private final Map<String, Transaction<String, String>> open = new HashMap<>();

    /** The builder makes a tree that cannot be looked into, so this wraps one as the builder would. */
    Transactor(Tree<String, String> tree, Comparator<String> keyOrder) {
        map = new Transactions<>(tree, keyOrder, KeyPolicy.CHECKING.typed());
    }

    CallResult perform(String name, Command.TransactionCall call) {
        Transaction<String, String> transaction = open.get(name);
        if (call instanceof Command.Begin begin) {
            if (transaction != null) {
                throw new IllegalStateException("it is still open");
            }
            open.put(name, map.begin(begin.isolation()));
            return new CallResult("begins.", "");
        }
        if (transaction == null) {
            throw new IllegalStateException("it has ended, and must begin again");
        }
        if (call instanceof TreeCall operation) {
            return access(transaction, operation);
        }
        open.remove(name);
        try (transaction) {
            if (call == Command.End.ROLLBACK) {
                return new CallResult("rolls back, and writes nothing.", "rolled back");
            }
            transaction.commit();
            return new CallResult("commits.", "done");
        } catch (ConflictException conflict) {
            String on = "conflict on " + conflict.key();
            return new CallResult("fails with a " + on + ", and writes nothing.", on);
        }
    }

    private static CallResult access(Transaction<String, String> transaction, TreeCall operation) {
        if (operation instanceof TreeCall.Get get) {
            return CallResult.found(get.key(), transaction.get(get.key()), "");
        }
        if (operation instanceof TreeCall.Scan scan) {
            return CallResult.rows(Performer.rows(transaction.scan(scan.from(), scan.to())), "");
        }
        TreeCall.Write write = (TreeCall.Write) operation;
        if (write.kind() == Kind.DELETE) {
            transaction.delete(write.key());
        } else {
            transaction.put(write.key(), write.value());
        }
        return new CallResult("keeps the write to itself until it commits.", "");
    }
}
