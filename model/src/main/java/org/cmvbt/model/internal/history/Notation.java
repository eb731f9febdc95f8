package org.cmvbt.model.internal.history;

import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Writes operations for people to read: short, on one line, and with nothing that a terminal would obey. */
public final class Notation<K, V> {

    private static final int ROWS_SHOWN = 4;

    private final Function<? super K, ?> writtenKey;

    Notation(Function<? super K, ?> writtenKey) {
        this.writtenKey = writtenKey;
    }

    /** Returns the call, such as {@code put(1, "a")}. */
    public String call(Operation<K, V> operation) {
        if (operation instanceof Write<K, V> write) {
            return Words.nameOf(write.kind()) + "(" + key(write.key())
                    + (write.expected() == null ? "" : ", " + Words.scalar(write.expected()))
                    + (write.value() == null ? "" : ", " + Words.scalar(write.value())) + ")";
        }
        if (operation instanceof Get<K, V> get) {
            return "get(" + key(get.key()) + ")";
        }
        Scan<K, V> scan = (Scan<K, V>) operation;
        String snapshot = switch (scan.source()) {
            case LATEST -> "snapshot()";
            case FRESH -> "freshSnapshot()";
            case AT -> "snapshotAt(" + scan.version() + ")";
        };
        return snapshot + ".scan(" + bound(scan.from()) + ", " + bound(scan.to()) + ")";
    }

    /** Returns what the call reported, such as {@code version 2, found "a"}. */
    public String outcome(Operation<K, V> operation) {
        if (operation instanceof Write<K, V> write) {
            return (write.applied() ? "version " + write.version() : "rejected") + ", found "
                    + Words.scalar(write.previous());
        }
        if (operation instanceof Get<K, V> get) {
            return "found " + Words.scalar(get.result());
        }
        Scan<K, V> scan = (Scan<K, V>) operation;
        return "version " + scan.version() + ", " + rows(scan.rows());
    }

    /** Returns an applied write with its version. */
    String versioned(Write<K, V> write) {
        return call(write) + " at version " + write.version();
    }

    String key(K key) {
        return Words.scalar(writtenKey.apply(key));
    }

    private String bound(@Nullable K key) {
        return key == null ? "null" : key(key);
    }

    private String rows(Rows<K, V> rows) {
        if (rows instanceof Rows.Digested<K, V> digest) {
            return "row count " + digest.count();
        }
        StringJoiner text = new StringJoiner(", ", "rows {", "}");
        long count = 0;
        for (Map.Entry<K, V> row : ((Rows.Listed<K, V>) rows).entries()) {
            if (++count <= ROWS_SHOWN) {
                text.add(key(row.getKey()) + ": " + Words.scalar(row.getValue()));
            }
        }
        if (count > ROWS_SHOWN) {
            text.add("and " + (count - ROWS_SHOWN) + " more");
        }
        return text.toString();
    }
}
