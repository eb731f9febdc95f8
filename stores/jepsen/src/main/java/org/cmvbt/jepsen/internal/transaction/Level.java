package org.cmvbt.jepsen.internal.transaction;

import java.util.Locale;
import java.util.Optional;
import org.cmvbt.shared.internal.report.Words;

/** The isolation that a store promises its transactions. */
public enum Level {
    READ_UNCOMMITTED("The transactions' writes take effect in one order, and each transaction sees its own."),
    READ_COMMITTED("A transaction sees its own writes, and otherwise only those of transactions that committed first."),
    REPEATABLE_READ("The transactions take effect one at a time, in some order, though a scan may miss a row."),
    SNAPSHOT("A transaction reads from one committed state, and no two that overlap both write a key."),
    SERIALIZABLE("The transactions take effect one at a time, in some order."),
    STRONG_SESSION_SNAPSHOT_ISOLATION("A transaction reads from one committed state, which holds the earlier "
            + "transactions of its process, and no two that overlap both write a key."),
    STRONG_SESSION_SERIALIZABLE("The transactions take effect one at a time, and those of a process in their order."),
    STRONG_SNAPSHOT("A transaction reads from one committed state, which holds all that returned before it began, "
            + "and no two that overlap both write a key."),
    STRICT_SERIALIZABLE("The transactions take effect one at a time, each between its start and its end.");

    final String promise;

    Level(String promise) {
        this.promise = promise;
    }

    /** Returns the level with a name, ours or Elle's, in any letter case and with any separators. */
    public static Optional<Level> named(String name) {
        String letters = name.toLowerCase(Locale.ROOT)
                .replaceAll("[-_:.\\s]|isolation", "")
                .replaceFirst("seriali[sz]ab(le|ility)", "serializable");
        return Optional.ofNullable(
                switch (letters) {
                    case "readuncommitted", "ru", "pl1" -> READ_UNCOMMITTED;
                    case "readcommitted", "rc", "pl2" -> READ_COMMITTED;
                    case "repeatableread", "rr", "pl299" -> REPEATABLE_READ;
                    case "snapshot", "si" -> SNAPSHOT;
                    case "serializable", "pl3" -> SERIALIZABLE;
                    case "strongsessionsnapshot", "strongsessionsi" -> STRONG_SESSION_SNAPSHOT_ISOLATION;
                    case "strongsessionserializable" -> STRONG_SESSION_SERIALIZABLE;
                    case "strongsnapshot", "strictsnapshot", "strongsi" -> STRONG_SNAPSHOT;
                    case "strictserializable", "strongserializable", "strict1sr", "plss" -> STRICT_SERIALIZABLE;
                    default -> null;
                });
    }

    /** Returns the name that reports use, such as {@code read-committed}. */
    public String id() {
        return Words.nameOf(this);
    }

    /** Returns whether all reads of a transaction come from one state, which its writes then follow directly. */
    boolean readsOneState() {
        return this != READ_UNCOMMITTED && this != READ_COMMITTED;
    }

    /** Returns whether others may commit between a transaction's reads and its commit. */
    boolean takesSnapshots() {
        return this == SNAPSHOT || this == STRONG_SESSION_SNAPSHOT_ISOLATION || this == STRONG_SNAPSHOT;
    }

    boolean isSerial() {
        return readsOneState() && !takesSnapshots();
    }

    /** Returns whether a key that a scan does not find must be absent in the state that its transaction reads. */
    boolean guardsGaps() {
        return readsOneState() && this != REPEATABLE_READ;
    }

    public boolean keepsSessions() {
        return this == STRONG_SESSION_SNAPSHOT_ISOLATION || this == STRONG_SESSION_SERIALIZABLE;
    }

    boolean keepsRealTime() {
        return this == STRONG_SNAPSHOT || this == STRICT_SERIALIZABLE;
    }
}
