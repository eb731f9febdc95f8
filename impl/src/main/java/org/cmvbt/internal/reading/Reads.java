package org.cmvbt.internal.reading;

import static org.cmvbt.internal.reading.Queries.NEWEST;

import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.reading.RangeQuery.Sighting;
import org.cmvbt.internal.visibility.FailedCalls;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/** Reads of whatever is committed, outside any snapshot (section 4.3). Nothing here latches or waits. */
public final class Reads<K, V> {
    private final Queries<K, V> queries;
    private final Seats seats;
    private final Watermark watermark;

    public Reads(Queries<K, V> queries, Seats seats, Watermark watermark) {
        this.queries = queries;
        this.seats = seats;
        this.watermark = watermark;
    }

    public @Nullable V get(K key) {
        Seat seat = seats.take(watermark.visible());
        try {
            V value = queries.pointQuery(queries.root(NEWEST), key, NEWEST);
            seat.leave();
            return value;
        } catch (Throwable failure) {
            seat.failed = true; // See FailedCalls.
            seat.backOutIfFailed();
            throw failure;
        }
    }

    /**
     * The first row of a range, as it was at one moment of the call. One leaf is read at one moment. If the answer takes two, it
     * reads until it finds the same twice: both were then alive and unchanged between the two readings. It repeats only
     * because a write to one of them has got through.
     */
    public Map.@Nullable Entry<K, V> firstRow(KeyRange<K> range, boolean descending) {
        return FailedCalls.inSeat(seats, watermark.visible(), seat -> {
            Map.Entry<K, V> near = queries.firstRowInOneLeaf(range, descending);
            return near != null ? near : firstRowInTwoLeaves(range, descending);
        });
    }

    private Map.@Nullable Entry<K, V> firstRowInTwoLeaves(KeyRange<K> range, boolean descending) {
        Reading before = null;
        while (true) {
            RangeQuery<K, V> query = rangeQuery(range, descending);
            Sighting first = query.visitLeaf();
            Sighting second = query.rows.isEmpty() ? query.visitLeaf() : null;
            Reading reading = first == null || second == null ? null : new Reading(first, second);
            if (reading == null || reading.equals(before)) {
                return query.rows.isEmpty() ? null : row(query);
            }
            before = reading;
        }
    }

    /** Two neighbours and their counts. Only a root can be without a live key, so no first row lies further away. */
    private record Reading(Node<?, ?> first, int firstCount, Node<?, ?> second, int secondCount) {
        Reading(Sighting first, Sighting second) {
            this(first.node(), Status.count(first.status()), second.node(), Status.count(second.status()));
        }
    }

    private Map.Entry<K, V> row(RangeQuery<K, V> query) {
        int slot = query.rows.peek(query.descending);
        return Map.entry(queries.settings.keys().copy(query.rows.key(slot)), query.rows.value(slot));
    }

    /** The rows of a range, each as it is when the iterator comes to it, or else to the row before it. */
    public Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending, boolean oneAhead) {
        return new LiveScan<>(this, queries.settings, range, descending, oneAhead);
    }

    /** The same for an action, which is quicker. */
    public void forEach(KeyRange<K> range, BiConsumer<? super K, ? super V> action) {
        new LiveScan<>(this, queries.settings, range, false, false).forEachRow(action);
    }

    /** Runs a range query on the newest state, under a pin. */
    <R extends @Nullable Object> R query(KeyRange<K> range, boolean descending, Function<RangeQuery<K, V>, R> use) {
        return FailedCalls.inSeat(seats, watermark.visible(), seat -> use.apply(rangeQuery(range, descending)));
    }

    private RangeQuery<K, V> rangeQuery(KeyRange<K> range, boolean descending) {
        return queries.rangeQuery(queries.root(NEWEST), range, descending, NEWEST);
    }
}
