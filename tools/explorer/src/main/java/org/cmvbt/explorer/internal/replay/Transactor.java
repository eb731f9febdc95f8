package org.cmvbt.explorer.internal.replay;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.explorer.internal.frame.Phrase;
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

    /** The version that each transaction reads, unless it reads the newest. */
    private final Map<String, Long> versions = new HashMap<>();

    private final Tree<String, String> tree;

    /** The builder makes a tree that cannot be looked into, so this wraps one as the builder would. */
    Transactor(Tree<String, String> tree, Comparator<String> keyOrder) {
        this.tree = tree;
        map = new Transactions<>(tree, keyOrder, KeyPolicy.CHECKING.typed());
    }

    Optional<Long> versionOf(String name) {
        return Optional.ofNullable(versions.get(name));
    }

    CallResult perform(String name, Command.TransactionCall call) {
        Transaction<String, String> transaction = open.get(name);
        if (call instanceof Command.Begin begin) {
            if (transaction != null) {
                throw new IllegalStateException("it is still open");
            }
            open.put(name, map.begin(begin.isolation()));
            if (begin.isolation() != Isolation.READ_COMMITTED) {
                try (Snapshot<String, String> now = tree.snapshot()) {
                    versions.put(name, now.version());
                }
            }
            return CallResult.done(Phrase.of("begins."));
        }
        if (transaction == null) {
            throw new IllegalStateException("it has ended, and must begin again");
        }
        if (call instanceof TreeCall operation) {
            return access(transaction, operation);
        }
        open.remove(name);
        versions.remove(name);
        try (transaction) {
            if (call == Command.End.ROLLBACK) {
                return CallResult.done(Phrase.of("rolls back, and writes nothing."), "rolled back");
            }
            transaction.commit();
            return CallResult.done(Phrase.of("commits."), "done");
        } catch (ConflictException conflict) {
            Phrase on = Phrase.of("conflict on ").data(String.valueOf(conflict.key()));
            return new CallResult(Phrase.of("fails with a ").and(on).words(", and writes nothing."), on, true);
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
        return CallResult.done(Phrase.of("keeps the write to itself until it commits."));
    }
}
