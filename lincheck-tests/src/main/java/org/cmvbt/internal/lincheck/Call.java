package org.cmvbt.internal.lincheck;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/** One thing that a thread does in a scenario. */
public interface Call {
    /** Makes the call on the tree, records it for the judge, and returns the part of the result that is linearizable. */
    @Nullable
    Object perform(Run run);

    /** Returns what {@link #perform} must return if the call takes effect now. Snapshots are left to the judge. */
    default @Nullable Object specify(MultiversionMap<Integer, Integer> oracle) {
        return null;
    }

    /** Whether the call is allowed to wait for a stalled thread. If not, it must be obstruction-free. */
    default boolean mayWait() {
        return false;
    }

    static Write put(int key, int value) {
        return new Write(Kind.PUT, key, null, value);
    }

    static Write insert(int key, int value) {
        return new Write(Kind.INSERT, key, null, value);
    }

    static Write update(int key, int value) {
        return new Write(Kind.UPDATE, key, null, value);
    }

    static Write replace(int key, int expected, int value) {
        return new Write(Kind.REPLACE, key, expected, value);
    }

    static Write delete(int key) {
        return new Write(Kind.DELETE, key, null, null);
    }

    /** A write's result without its version, since the oracle spends no versions on reorganizations. */
    record Effect(boolean applied, @Nullable Integer previous) {
        Effect(WriteResult<Integer> result) {
            this(result.applied(), result.previous());
        }
    }

    /** Any of the five writes. */
    record Write(
            Kind kind,
            int key,
            @Nullable Integer expected,
            @Nullable Integer value) implements Call {
        @Override
        public Effect perform(Run run) {
            long start = run.begin();
            WriteResult<Integer> result = kind.applyTo(run.tree, key, expected, value);
            run.wrote(this, start, result);
            return new Effect(result);
        }

        @Override
        public Effect specify(MultiversionMap<Integer, Integer> oracle) {
            return new Effect(kind.applyTo(oracle, key, expected, value));
        }

        @Override
        public boolean mayWait() {
            return true;
        }

        @Override
        public String toString() {
            return Stream.of(key, expected, value)
                    .filter(argument -> argument != null)
                    .map(String::valueOf)
                    .collect(Collectors.joining(", ", kind.name().toLowerCase(Locale.ROOT) + "(", ")"));
        }
    }

    /** A get on the map. */
    record Get(int key) implements Call {
        @Override
        public @Nullable Integer perform(Run run) {
            long start = run.begin();
            Integer value = run.tree.get(key);
            run.got(key, start, value);
            return value;
        }

        @Override
        public @Nullable Integer specify(MultiversionMap<Integer, Integer> oracle) {
            return oracle.get(key);
        }
    }

    /** Takes a {@code snapshot()} or a {@code freshSnapshot()}, scans all of it and closes it. */
    record Scan(Source source) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Integer, Integer> snapshot =
                    source == Source.FRESH ? run.tree.freshSnapshot() : run.tree.snapshot()) {
                run.scan(source, start, run.end(), snapshot);
            }
            return null;
        }

        @Override
        public boolean mayWait() {
            return source == Source.FRESH;
        }
    }

    /** Takes a {@code snapshot()}, gets one key from it and closes it. */
    record SnapshotGet(int key) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Integer, Integer> snapshot = run.tree.snapshot()) {
                long end = run.end();
                run.gotFromSnapshot(key, start, end, snapshot.version(), snapshot.get(key));
            }
            return null;
        }
    }

    /** Takes a {@code snapshot()} just for its version, which is a short call that can be interleaved deeply. */
    record Glance() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            run.glanced(start, run.tree.snapshot());
            return null;
        }
    }

    /** Scans the prepared tree's last version through {@code snapshotAt}, unless that version has been reclaimed. */
    record ScanAtStart() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Integer, Integer> snapshot = run.tree.snapshotAt(run.preparedVersion())) {
                run.scan(Source.AT, start, run.end(), snapshot);
            } catch (VersionReclaimedException gone) {
                if (run.scenario.retention() == Retention.ALL_VERSIONS || run.isHolding()) {
                    throw gone;
                }
            }
            return null;
        }
    }

    /** Opens the prepared version unless it is gone, and leaves it to be scanned once all threads have finished. */
    record HoldAtStart() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            try {
                run.hold(run.tree.snapshotAt(run.preparedVersion()));
            } catch (VersionReclaimedException gone) {
                // The survey came first.
            }
            return null;
        }
    }

    /**
     * Calls that the model checker may not interrupt, which leaves it more runs for interrupting the other thread. They
     * must never have to wait, and may hold one get or write at most.
     */
    record Uninterrupted(List<Call> calls) implements Call {
        @Override
        public List<Object> perform(Run run) {
            run.begin();
            return run.performUnwatched(calls);
        }

        @Override
        public List<Object> specify(MultiversionMap<Integer, Integer> oracle) {
            return calls.stream().map(call -> call.specify(oracle)).toList();
        }
    }

    /** What can be done with the one snapshot that the threads of a run share. */
    enum Shared implements Call {
        /** Belongs in the preparation. */
        OPEN {
            @Override
            public @Nullable Object perform(Run run) {
                run.hold(run.tree.snapshot());
                return null;
            }
        },
        /** The scan may fail if the snapshot has been closed, but it may not return a wrong row. */
        SCAN {
            @Override
            public @Nullable Object perform(Run run) {
                long start = run.begin();
                try {
                    run.scan(Source.AT, start, run.end(), run.held());
                } catch (IllegalStateException closed) {
                    if (run.isHolding()) {
                        throw closed;
                    }
                }
                return null;
            }
        },
        CLOSE {
            @Override
            public @Nullable Object perform(Run run) {
                run.letGo().close();
                return null;
            }
        }
    }
}
