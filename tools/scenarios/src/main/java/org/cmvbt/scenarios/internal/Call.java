package org.cmvbt.scenarios.internal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.steps.Step;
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
            WriteResult<Integer> result = kind.applyTo(run.map, key, expected, value);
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
            Integer value = run.map.get(key);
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

    /** Takes a {@code snapshot()} or a {@code freshSnapshot()}, reads all of it and closes it. Either must be fresh. */
    record Scan(Source source, Walk walk) implements Call {
        @Override
        public Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Integer, Integer> snapshot =
                    source == Source.FRESH ? run.map.freshSnapshot() : run.map.snapshot()) {
                return run.scan(Source.FRESH, start, run.end(), snapshot, walk);
            }
        }

        @Override
        public Object specify(MultiversionMap<Integer, Integer> oracle) {
            try (Snapshot<Integer, Integer> snapshot = oracle.snapshot()) {
                return List.copyOf(snapshot.asMap().entrySet());
            }
        }

        @Override
        public String toString() {
            return (source == Source.FRESH ? "freshSnapshot()." : "snapshot().") + walk + "()";
        }
    }

    /** Takes a {@code snapshot()}, gets one key from it and closes it. */
    record SnapshotGet(int key) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            try (Snapshot<Integer, Integer> snapshot = run.map.snapshot()) {
                long end = run.end();
                Integer value = snapshot.get(key);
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
    record ScanAt(int ahead) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            long version = run.preparedVersion() + ahead;
            try (Snapshot<Integer, Integer> snapshot = run.map.snapshotAt(version)) {
                run.scan(Source.AT, start, run.end(), snapshot, Walk.ITERATOR);
            } catch (VersionReclaimedException gone) {
                if (run.mustKeep(version)) {
                    throw gone;
                }
            } catch (IllegalArgumentException unissued) {
                run.end();
                if (ahead <= 0 && version >= 0) {
                    throw unissued;
                }
            }
            return null;
        }

        @Override
        public String toString() {
            return "snapshotAt(the prepared version" + (ahead == 0 ? "" : "%+d".formatted(ahead)) + ").scan()";
        }
    }

    /** Opens the prepared version unless it is gone, and leaves it to be scanned once all threads have finished. */
    record HoldAtStart() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            try {
                run.hold(run.map.snapshotAt(run.preparedVersion()));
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
            run.specimen.compact();
            run.wroteNothing(start);
            return null;
        }

        @Override
        public boolean writes() {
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

    /** A put that overflows the stack at a step before its commit, and perhaps again while it is being backed out. */
    record FailingPut(int key, List<Step> steps) implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            long start = run.begin();
            run.specimen.overflowAt(steps, 0);
            try {
                run.map.put(key, 0);
            } catch (StackOverflowError planned) {
                run.specimen.overflowAt(List.of(), 0);
                run.wroteNothing(start);
                return null;
            }
            throw new AssertionError("a put swallowed an error");
        }

        @Override
        public boolean writes() {
            return true;
        }

        @Override
        public String toString() {
            return "put(" + key + ") failing at "
                    + steps.toString().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Opens the shared snapshot's version again, and scans that unless it is gone. */
    record RejoinShared() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            return new ScanAt((int) (run.heldVersion() - run.preparedVersion())).perform(run);
        }

        @Override
        public String toString() {
            return "rejoin(shared).scan()";
        }
    }

    /** Opens the one snapshot that the threads of a run share, or that is left to be scanned once they have finished. */
    record OpenShared() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.hold(run.map.snapshot());
            return null;
        }

        @Override
        public String toString() {
            return "shared = snapshot()";
        }
    }

    /** Opens a second snapshot in the preparation, which no thread touches and which must stay open. */
    record OpenBystander() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.bystander = run.map.snapshot();
            return null;
        }

        @Override
        public String toString() {
            return "bystander = snapshot()";
        }
    }

    /** Closes that one again, still in the preparation. */
    record CloseBystander() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            Objects.requireNonNull(run.bystander).close();
            run.bystander = null;
            return null;
        }

        @Override
        public String toString() {
            return "bystander.close()";
        }
    }

    /** A read of the shared snapshot, which may fail if that has been closed, but may not be wrong. */
    interface OnShared extends Call {
        void read(Run run, long start, long end);

        @Override
        default @Nullable Object perform(Run run) {
            long start = run.begin();
            try {
                read(run, start, run.end());
            } catch (IllegalStateException closed) {
                if (run.isHolding()) {
                    throw closed;
                }
            }
            return null;
        }
    }

    /** Reads all of the shared snapshot. */
    record ScanShared(Walk walk) implements OnShared {
        @Override
        public void read(Run run, long start, long end) {
            run.scan(Source.AT, start, end, run.held(), walk);
        }

        @Override
        public String toString() {
            return "shared." + walk + "()";
        }
    }

    /** Gets one key from the shared snapshot. */
    record GetShared(int key) implements OnShared {
        @Override
        public void read(Run run, long start, long end) {
            run.gotFromSnapshot(
                    Source.AT, key, start, end, run.held().version(), run.held().get(key));
        }

        @Override
        public String toString() {
            return "shared.get(" + key + ")";
        }
    }

    /** Closes the shared snapshot. */
    record CloseShared() implements Call {
        @Override
        public @Nullable Object perform(Run run) {
            run.letGo(run.begin()).close();
            run.end();
            return null;
        }

        @Override
        public String toString() {
            return "shared.close()";
        }
    }
}
