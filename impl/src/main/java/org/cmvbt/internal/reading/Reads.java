package org.cmvbt.internal.reading;

import static org.cmvbt.internal.reading.Queries.NEWEST;

import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Records;
import org.cmvbt.internal.visibility.FailedCalls;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/** Reads of whatever is committed, outside any snapshot (section 4.3). Nothing here latches or restarts. */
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
     * Like a get, for a range: copies up to so many rows, from the first leaf that has any. Each leaf is read as it was at
     * some moment of the call.
     */
    public Records<K, V> firstRows(KeyRange<K> range, boolean descending, int most) {
        Records<K, V> rows = FailedCalls.inSeat(seats, watermark.visible(), seat -> {
            RangeQuery<K, V> query = queries.rangeQuery(queries.root(NEWEST), range, descending, NEWEST);
            return query.nextLeaf() ? query.rows.copyRecords(descending, most) : null;
        });
        return rows == null ? Records.none() : rows;
    }
}
