package org.cmvbt.jepsen.internal.transaction;

import java.util.Locale;
import java.util.Optional;
import org.cmvbt.shared.internal.report.Words;

/** The isolation that a store promises its transactions. */
public enum Level {
    READ_COMMITTED("A transaction sees its own writes, and otherwise only those of transactions that committed first."),
    SNAPSHOT("A transaction reads from one committed state, and no two that overlap both write a key."),
    SERIALIZABLE("The transactions take effect one at a time, in some order."),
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
                .replaceAll("[-_:\\s]|isolation", "")
                .replaceFirst("seriali[sz]ab(le|ility)", "serializable");
        return Optional.ofNullable(
                switch (letters) {
                    case "readcommitted", "rc", "pl2" -> READ_COMMITTED;
                    case "snapshot", "si" -> SNAPSHOT;
                    case "serializable", "pl3" -> SERIALIZABLE;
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
        return this != READ_COMMITTED;
    }

    boolean isSerial() {
        return this == SERIALIZABLE || this == STRICT_SERIALIZABLE;
    }

    boolean keepsRealTime() {
        return this == STRONG_SNAPSHOT || this == STRICT_SERIALIZABLE;
    }
}
