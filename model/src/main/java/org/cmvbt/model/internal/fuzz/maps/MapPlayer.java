package org.cmvbt.model.internal.fuzz.maps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.Write;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.Outcome.Row;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/** Makes steps on one map, and holds the snapshots and iterators that they open. */
final class MapPlayer {
    private static final Outcome RETURNED = new Outcome.Returned();

    private final MultiversionMap<Long, Long> map;
    private final Function<Snapshot<Long, Long>, NavigableMap<Long, Long>> asMap;
    private final Map<Integer, Long> versions = new HashMap<>(Map.of(MapStep.EMPTY_MAP, 0L));
    private final Map<Long, Row> writes = new HashMap<>();
    private final Map<Integer, Snapshot<Long, Long>> snapshots = new HashMap<>();
    private final Map<Integer, Iterator<Map.Entry<Long, Long>>> iterators = new HashMap<>();

    MapPlayer(MultiversionMap<Long, Long> map, Function<Snapshot<Long, Long>, NavigableMap<Long, Long>> asMap) {
        this.map = map;
        this.asMap = asMap;
    }

    Outcome play(MapStep step) {
        try {
            return step instanceof MapStep.OnSnapshot onSnapshot ? onSnapshot(onSnapshot) : onMap(step);
        } catch (OutOfMemoryError | LinkageError notTheMapsAnswer) {
            throw notTheMapsAnswer;
        } catch (Throwable thrown) {
            return new Outcome.Threw(thrown);
        }
    }

    boolean hasSnapshot(int id) {
        return snapshots.containsKey(id);
    }

    boolean hasIterator(int id) {
        return iterators.containsKey(id);
    }

    /** Returns the version that this map gave an applied write or a snapshot. */
    long versionOf(int id) {
        return requireNonNull(versions.get(id));
    }

    long versionAskedBy(MapStep.OpenAt step) {
        return versionOf(step.write()) - (step.justBefore() ? 1 : 0);
    }

    private Outcome onMap(MapStep step) {
        if (step instanceof MapStep.Write write) {
            return write(write);
        } else if (step instanceof MapStep.Get get) {
            return new Outcome.Value(map.get(get.key()));
        } else if (step instanceof MapStep.Open open) {
            return opened(open, open.fresh() ? map.freshSnapshot() : map.snapshot());
        } else if (step instanceof MapStep.OpenAt openAt) {
            return opened(openAt, map.snapshotAt(versionAskedBy(openAt)));
        } else if (step instanceof MapStep.Advance advance) {
            return rows(requireNonNull(iterators.get(advance.iterator())), advance.rows());
        }
        ((MapStep.Misuse) step).mistake().call.accept(map);
        return RETURNED;
    }

    private Outcome onSnapshot(MapStep.OnSnapshot step) {
        Snapshot<Long, Long> snapshot = requireNonNull(snapshots.get(step.snapshot()));
        if (step instanceof MapStep.Read read) {
            return new Outcome.Value(snapshot.get(read.key()));
        } else if (step instanceof MapStep.Scan scan) {
            return rows(snapshot.scan(scan.range().from(), scan.range().to()), tooManyRows());
        } else if (step instanceof MapStep.Since since) {
            return since(snapshot, requireNonNull(snapshots.get(since.older())), since);
        } else if (step instanceof MapStep.ForEach) {
            return forEach(snapshot);
        } else if (step instanceof MapStep.Navigate navigate) {
            return navigate(navigate.view().of(asMap.apply(snapshot)), navigate.query(), navigate.key());
        } else if (step instanceof MapStep.Reopen reopen) {
            return opened(reopen, map.snapshotAt(snapshot.version()));
        } else if (step instanceof MapStep.Iterate iterate) {
            iterators.put(
                    iterate.id(),
                    snapshot.scan(iterate.range().from(), iterate.range().to()));
            return RETURNED;
        }
        snapshot.close();
        return RETURNED;
    }

    private Outcome since(Snapshot<Long, Long> newer, Snapshot<Long, Long> older, MapStep.Since step) {
        MapStep.Range range = step.range();
        return step.writes()
                ? rows(newer.writesSince(older, range.from(), range.to()), tooManyRows(), this::row)
                : rows(
                        newer.changesSince(older, range.from(), range.to()),
                        tooManyRows(),
                        change -> new Row(change.key(), change.before() + "->" + change.after()));
    }

    /** Each map numbers its versions as it pleases, so a write's is shown only if it is not the one that the write got. */
    private Row row(Write<Long, Long> write) {
        Row row = new Row(write.key(), write.value());
        return row.equals(writes.get(write.version()))
                ? row
                : new Row(write.key(), write.value() + " at version " + write.version());
    }

    private Outcome write(MapStep.Write write) {
        WriteResult<Long> result = write.kind().applyTo(map, write.key(), write.expected(), write.value());
        if (result.applied()) {
            versions.put(write.id(), result.version());
            writes.put(result.version(), new Row(write.key(), write.kind() == Kind.DELETE ? null : write.value()));
        }
        return new Outcome.Written(result);
    }

    private Outcome opened(MapStep.Opening step, Snapshot<Long, Long> snapshot) {
        long version = snapshot.version();
        snapshots.put(step.id(), snapshot);
        versions.put(step.id(), version);
        return new Outcome.Opened(version);
    }

    private Outcome navigate(NavigableMap<Long, Long> view, MapView.Query query, long key) {
        return switch (query) {
            case GET -> new Outcome.Value(view.get(key));
            case LOWER -> row(view.lowerEntry(key));
            case FLOOR -> row(view.floorEntry(key));
            case CEILING -> row(view.ceilingEntry(key));
            case HIGHER -> row(view.higherEntry(key));
            case FIRST -> row(view.firstEntry());
            case LAST -> row(view.lastEntry());
            case SIZE -> new Outcome.Value(view.size());
            case ROWS -> rows(view.entrySet().iterator(), tooManyRows());
        };
    }

    private Outcome forEach(Snapshot<Long, Long> snapshot) {
        List<Row> rows = new ArrayList<>();
        int limit = tooManyRows();
        snapshot.forEach((key, value) -> {
            // An endless one then shows as a hang, and does not fill the heap.
            if (rows.size() < limit) {
                rows.add(new Row(key, value));
            }
        });
        return new Outcome.Rows(rows);
    }

    /** More rows than there were writes. A scan is cut off here, since a wrong one may never end. */
    private int tooManyRows() {
        return versions.size();
    }

    private static Outcome row(Map.@Nullable Entry<Long, Long> entry) {
        return new Outcome.Value(entry == null ? null : new Row(entry.getKey(), entry.getValue()));
    }

    private static Outcome rows(Iterator<Map.Entry<Long, Long>> iterator, int limit) {
        return rows(iterator, limit, entry -> new Row(entry.getKey(), entry.getValue()));
    }

    private static <T> Outcome rows(Iterator<T> iterator, int limit, Function<T, Row> row) {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < limit && iterator.hasNext()) {
            rows.add(row.apply(iterator.next()));
        }
        return new Outcome.Rows(rows);
    }
}
