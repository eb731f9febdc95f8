package org.cmvbt.kit.internal.bytes;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.cmvbt.kit.View;

/** A scan in progress, whose rows are copied as they come. */
public final class Cursor {
    private final Iterator<Map.Entry<byte[], byte[]>> iterator;

    public Cursor(View view, ScanRange range) throws Exception {
        iterator = range.scan(view);
    }

    /** Scans up to so many rows, and closes the iterator. */
    public static List<Map.Entry<Bytes, Bytes>> read(View view, ScanRange range, int limit) throws Exception {
        Cursor cursor = new Cursor(view, range);
        try {
            return cursor.take(limit);
        } finally {
            cursor.close();
        }
    }

    /** Returns the next rows. There is always a limit, since a wrong scan may never end. */
    public List<Map.Entry<Bytes, Bytes>> take(int limit) {
        List<Map.Entry<Bytes, Bytes>> rows = new ArrayList<>();
        while (rows.size() < limit && iterator.hasNext()) {
            Map.Entry<byte[], byte[]> row = iterator.next();
            rows.add(Map.entry(Bytes.of(row.getKey()), Bytes.of(row.getValue())));
        }
        return rows;
    }

    public void close() throws Exception {
        if (iterator instanceof AutoCloseable closeable) {
            closeable.close();
        }
    }
}
