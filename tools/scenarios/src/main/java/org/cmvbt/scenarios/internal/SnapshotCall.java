package org.cmvbt.scenarios.internal;

import org.cmvbt.Snapshot;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.jspecify.annotations.Nullable;

/**
 * A call on a snapshot that is held in a numbered slot. It does nothing if the slot is empty, so a scenario still makes
 * sense with any of its calls left out. A slot that a thread fills is that thread's alone.
 */
public interface SnapshotCall extends Call {
    int SHARED = 0;

    int slot();

    void perform(Run run, Held held);

    @Override
    default @Nullable Object perform(Run run) {
        Held held = run.held(slot());
        if (held != null) {
            perform(run, held);
        }
        return null;
    }

    private static String nameOf(int slot) {
        return slot == SHARED ? "shared" : "held" + slot;
    }

    /** Fills a slot. What is still open when all threads have finished is scanned then. */
    record Open(int slot) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            run.opened(slot, start, run.map.snapshot());
            return null;
        }

        @Override
        public String toString() {
            return nameOf(slot) + " = snapshot()";
        }
    }

    /** Opens the snapshot's version again, and scans that unless it is gone. */
    record Rejoin(int slot, Span span) implements SnapshotCall {
        @Override
        public void perform(Run run, Held held) {
            ScanAt.scan(run, held.version(), span);
        }

        @Override
        public String toString() {
            return "rejoin(" + nameOf(slot) + ").scan" + span;
        }
    }

    /** Reads rows. It may fail if the snapshot has been closed, but may not be wrong. */
    record Read(int slot, Walk walk, Span span) implements SnapshotCall {
        public Read(Walk walk) {
            this(SHARED, walk, Span.ALL);
        }

        @Override
        public void perform(Run run, Held held) {
            long start = run.begin();
            try {
                run.scan(Source.AT, start, run.end(), held.snapshot(), walk, span);
            } catch (IllegalStateException closed) {
                run.requireClosed(closed, held);
            }
        }

        @Override
        public String toString() {
            return nameOf(slot) + "." + walk + span;
        }
    }

    /** Gets one key, on the same terms. */
    record Lookup(int slot, int key) implements SnapshotCall {
        @Override
        public void perform(Run run, Held held) {
            Snapshot<Object, Integer> snapshot = held.snapshot();
            long start = run.begin();
            long end = run.end();
            try {
                run.gotFromSnapshot(Source.AT, key, start, end, snapshot.version(), snapshot.get(run.key(key)));
            } catch (IllegalStateException closed) {
                run.requireClosed(closed, held);
            }
        }

        @Override
        public String toString() {
            return nameOf(slot) + ".get(" + key + ")";
        }
    }

    /** Closes it, perhaps not for the first time. */
    record Close(int slot) implements SnapshotCall {
        @Override
        public void perform(Run run, Held held) {
            run.letGo(held, run.begin()).close();
            run.end();
        }

        @Override
        public String toString() {
            return nameOf(slot) + ".close()";
        }
    }
}
