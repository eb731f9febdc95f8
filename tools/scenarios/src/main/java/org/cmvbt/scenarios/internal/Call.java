package org.cmvbt.scenarios.internal;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.MultiversionMap;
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

    /** Returns what {@link #perform} must return if the call takes effect now. Old versions are left to the judge. */
    default @Nullable Object specify(MultiversionMap<Integer, Integer> oracle) {
        return null;
    }

    /** Whether the call is allowed to wait for a stalled thread. If not, it must be obstruction-free. */
    default boolean mayWait() {
        return writes();
    }

    default boolean writes() {
        return false;
    }

    /** Whether it may wait for readers too. */
    default boolean isPatient() {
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
            WriteResult<Integer> result = kind.applyTo(run.map, run.key(key), expected, value);
            run.wrote(this, start, result);
            return new Effect(result);
        }

        @Override
        public Effect specify(MultiversionMap<Integer, Integer> oracle) {
            return new Effect(kind.applyTo(oracle, key, expected, value));
        }

        @Override
        public boolean writes() {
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
            Integer value = run.map.get(run.key(key));
            run.got(key, start, value);
            return value;
        }

        @Override
        public @Nullable Integer specify(MultiversionMap<Integer, Integer> oracle) {
            return oracle.get(key);
        }

        @Override
        public String toString() {
            return "get(" + key + ")";
        }
    }

    /** Takes a {@code snapshot()} or a {@code freshSnapshot()}, reads it and closes it. Either must be fresh. */
    record Scan(Source source, Walk walk, KeySpan span) implements Call {
        public Scan(Source source, Walk walk) {
            this(source, walk, KeySpan.ALL);
        }

        @Override
        public Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Object, Integer> snapshot =
                    source == Source.FRESH ? run.map.freshSnapshot() : run.map.snapshot()) {
                return run.scan(Source.FRESH, start, run.end(), snapshot, walk, span);
            }
        }

        @Override
        public Object specify(MultiversionMap<Integer, Integer> oracle) {
            try (Snapshot<Integer, Integer> snapshot = oracle.snapshot()) {
                return snapshot.asMap().entrySet().stream()
                        .filter(row -> span.contains(row.getKey()))
                        .toList();
            }
        }

        @Override
        public String toString() {
            return (source == Source.FRESH ? "freshSnapshot()." : "snapshot().") + walk + span;
        }
    }

    /** Takes a {@code snapshot()}, gets one key from it and closes it. */
    record SnapshotGet(int key) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Object, Integer> snapshot = run.map.snapshot()) {
                long end = run.end();
                Integer value = snapshot.get(run.key(key));
                run.gotFromSnapshot(Source.FRESH, key, start, end, snapshot.version(), value);
                return value;
            }
        }

        @Override
        public @Nullable Integer specify(MultiversionMap<Integer, Integer> oracle) {
            return oracle.get(key);
        }

        @Override
        public String toString() {
            return "snapshot().get(" + key + ")";
        }
    }

    /** Takes a {@code snapshot()} just for its version, which is a short call that can be interleaved deeply. */
    record SnapshotVersion() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            run.sawVersion(start, run.map.snapshot());
            return null;
        }

        @Override
        public String toString() {
            return "snapshot().version()";
        }
    }

    /** Scans the version that is so many after or before the prepared tree's last, unless there is none or it is gone. */
    record ScanAt(int ahead, KeySpan span) implements Call {
        public ScanAt(int ahead) {
            this(ahead, KeySpan.ALL);
        }

        @Override
        public @Nullable Object perform(Run run) {
            scan(run, run.preparedVersion() + ahead, span);
            return null;
        }

        static void scan(Run run, long version, KeySpan span) {
            long start = run.begin();
            try (Snapshot<Object, Integer> snapshot = run.map.snapshotAt(version)) {
                run.scan(Source.AT, start, run.end(), snapshot, Walk.ITERATOR, span);
            } catch (VersionReclaimedException gone) {
                if (run.mustKeep(version)) {
                    throw gone;
                }
            } catch (IllegalArgumentException unissued) {
                run.end();
                if (0 <= version && version <= run.preparedVersion()) {
                    throw unissued;
                }
            }
        }

        @Override
        public String toString() {
            return "snapshotAt(the prepared version" + (ahead == 0 ? "" : "%+d".formatted(ahead)) + ").scan" + span;
        }
    }

    /** Opens the prepared version unless it is gone, and leaves it to be scanned once all threads have finished. */
    record HoldAtStart() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            try {
                run.hold(SnapshotCall.SHARED, run.map.snapshotAt(run.preparedVersion()));
            } catch (VersionReclaimedException gone) {
                // The survey came first.
            }
            return null;
        }

        @Override
        public String toString() {
            return "snapshotAt(the prepared version), to be scanned at the end";
        }
    }

    /** Asks for the statistics, which promise nothing while writes are in flight. */
    record Stats() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.specimen.stats();
            return null;
        }

        @Override
        public String toString() {
            return "stats()";
        }
    }

    /** Asks the live map for its size, which promises little while writes are in flight. */
    record Size() implements Call {
        @Override
        public Object perform(Run run) {
            return run.liveMap.size();
        }

        /** It may finish backing out of another thread's write, and then holds that one's latches. */
        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public String toString() {
            return "size()";
        }
    }

    /** Surveys, as a writer does now and then. No other may be the keeper. */
    record Survey() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.specimen.survey();
            return null;
        }

        @Override
        public String toString() {
            return "survey";
        }
    }

    /** Compacts the tree. */
    record Compact() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            run.compaction().run();
            run.wroteNothing(start);
            return null;
        }

        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public boolean isPatient() {
            return true;
        }

        @Override
        public String toString() {
            return "compact()";
        }
    }

    /** Fails if any node is buried, as none may be after a compaction that only gets have raced. */
    record NothingBuried() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            if (run.specimen.stats().graveyardSize() > 0) {
                throw new AssertionError("reclamation: compact() has left nodes buried that no one needs");
            }
            return null;
        }

        @Override
        public String toString() {
            return "nothing buried";
        }
    }

    /** Another call, with a stack that may overflow on the way. If it does, the call must have had no effect. */
    record Failing(Call call, Overflows.Plan plan) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.end();
            run.specimen.overflowAt(plan);
            try {
                call.perform(run);
            } catch (StackOverflowError | Overflows.Refusal planned) {
                run.failed(start);
            } finally {
                run.specimen.overflowAt(null);
            }
            return null;
        }

        @Override
        public boolean writes() {
            return call.writes();
        }

        @Override
        public boolean isPatient() {
            return call.isPatient();
        }

        @Override
        public String toString() {
            return call + " " + plan;
        }
    }
}
