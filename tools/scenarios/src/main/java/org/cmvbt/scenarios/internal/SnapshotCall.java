package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.Change;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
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
    record Rejoin(int slot, KeySpan span) implements SnapshotCall {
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
    record Read(int slot, Walk walk, KeySpan span) implements SnapshotCall {
        public Read(Walk walk) {
            this(SHARED, walk, KeySpan.ALL);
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

    /** Asks another held snapshot, or if its slot is empty a new one, for the changes or the writes between the two. */
    record Since(int slot, int otherSlot, KeySpan span, boolean listsWrites) implements SnapshotCall {
        @Override
        public void perform(Run run, Held held) {
            long start = run.begin();
            Held given = run.held(otherSlot);
            Held other = given != null ? given : new Held(run.newestSnapshot(), false);
            long end = run.end();
            Held older = held.version() <= other.version() ? held : other;
            Held newer = held.version() <= other.version() ? other : held;
            try {
                run.differed(
                        older.version(),
                        newer.version(),
                        this,
                        ask(run.keys, older.snapshot(), newer.snapshot()),
                        start,
                        end);
            } catch (VersionReclaimedException gone) {
                if (!listsWrites || run.keepsVersionsBetween(older.version(), newer.version())) {
                    throw gone;
                }
            } catch (IllegalStateException closed) {
                run.requireClosed(closed, held, other);
            } finally {
                if (given == null) {
                    other.snapshot().close();
                }
            }
        }

        private List<?> ask(NumberedKeys keys, Snapshot<Object, Integer> older, Snapshot<Object, Integer> newer) {
            Object from = keys.bound(span.from());
            Object to = keys.bound(span.to());
            List<Object> items = new ArrayList<>();
            if (listsWrites) {
                newer.writesSince(older, from, to)
                        .forEachRemaining(write -> items.add(
                                new org.cmvbt.Write<>(write.version(), keys.number(write.key()), write.value())));
            } else {
                newer.changesSince(older, from, to)
                        .forEachRemaining(change ->
                                items.add(new Change<>(keys.number(change.key()), change.before(), change.after())));
            }
            return items;
        }

        @Override
        public String toString() {
            return "%s between %s and %s%s"
                    .formatted(
                            listsWrites ? "writes" : "changes",
                            nameOf(slot),
                            otherSlot < 0 ? "snapshot()" : nameOf(otherSlot),
                            span.equals(KeySpan.ALL) ? "" : " in " + span);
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
