package org.cmvbt.kit.internal.interleaved;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.jspecify.annotations.Nullable;

/**
 * Writes one script. Its keys are letters behind a byte of its own, so that many scripts can share a store, and a scan
 * covers them all. A transaction begins just before its first step.
 */
final class ScriptWriter {
    /** More rows than a script has keys. */
    private static final int MOST_ROWS = 100;

    final List<StoreStep> steps = new ArrayList<>();

    private final int number;
    private final Set<Integer> begun = new HashSet<>();

    /** Takes a number from 1 to 254 that no other script on the store has. */
    ScriptWriter(int number) {
        this.number = number;
    }

    Bytes key(char letter) {
        return Bytes.of((byte) number, (byte) letter);
    }

    /** Adds a put, or without a value a delete. The transactions count from 1, and 0 is one for this write alone. */
    void write(int transaction, char key, @Nullable Integer value) {
        int id = id(transaction);
        steps.add(new StoreStep.Write(id, key(key), value == null ? null : Bytes.of(value.byteValue())));
    }

    void get(int transaction, char key) {
        int id = id(transaction);
        steps.add(new StoreStep.Get(id, key(key)));
    }

    void scan(int transaction) {
        int id = id(transaction);
        steps.add(new StoreStep.Scan(
                id, new ScanRange(Bytes.of((byte) number), Bytes.of((byte) (number + 1)), false), MOST_ROWS));
    }

    void end(int transaction, boolean commits) {
        int id = id(transaction);
        steps.add(commits ? new StoreStep.Commit(id) : new StoreStep.Close(id));
    }

    private int id(int transaction) {
        if (transaction == 0) {
            return StoreStep.ALONE;
        }
        int id = 10 * number + transaction;
        if (begun.add(id)) {
            steps.add(new StoreStep.Open(id, true));
        }
        return id;
    }
}
