package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A right store that fails on every call that the kit promises not to make, and spoils every array that it may. */
final class FussyStore extends TreeStore {
    private final AtomicInteger views = new AtomicInteger();
    private volatile boolean closed;

    @Override
    public boolean allowsEmptyKey() {
        return false;
    }

    @Override
    public int maxKeyLength() {
        return 8;
    }

    @Override
    public int maxValueLength() {
        return 100;
    }

    private byte[] taken(byte[] array, int shortest, int longest) {
        assertThat(closed).isFalse();
        assertThat(array.length).isBetween(shortest, longest);
        byte[] copy = array.clone();
        Arrays.fill(array, (byte) 7);
        return copy;
    }

    private byte[] key(byte[] key) {
        return taken(key, 1, 8);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        super.put(key(key), taken(value, 0, 100));
    }

    @Override
    public void delete(byte[] key) {
        super.delete(key(key));
    }

    @Override
    public void reopen() {
        assertThat(views).hasValue(0);
    }

    @Override
    public void close() {
        assertThat(views).hasValue(0);
        assertThat(closed).isFalse();
        closed = true;
    }

    @Override
    public View snapshot() {
        views.incrementAndGet();
        return new Fussy(super.snapshot());
    }

    private final class Fussy implements View {
        private final Reads reads;
        private Thread owner = Thread.currentThread();
        private byte[][] lent = {};
        private int iterators;

        Fussy(View reads) {
            this.reads = (Reads) reads;
        }

        private void enter() {
            assertThat(Thread.currentThread()).isSameAs(owner);
            Arrays.stream(lent).forEach(array -> Arrays.fill(array, (byte) 9));
        }

        @Override
        public byte[] get(byte[] key) {
            enter();
            byte[] value = reads.get(key(key));
            lent = value == null ? lent : new byte[][] {value.clone()};
            return value == null ? null : lent[0];
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte[] from, byte[] to) {
            enter();
            assertThat(from == null || to == null || Arrays.compareUnsigned(from, to) < 0)
                    .isTrue();
            iterators++;
            return new Rows(reads.scan(from == null ? null : key(from), to == null ? null : key(to)));
        }

        @Override
        public void close() {
            enter();
            assertThat(iterators).isZero();
            owner = null;
            reads.close();
            views.decrementAndGet();
        }

        private final class Rows implements Iterator<Map.Entry<byte[], byte[]>>, AutoCloseable {
            private Iterator<Map.Entry<byte[], byte[]>> rows;

            Rows(Iterator<Map.Entry<byte[], byte[]>> rows) {
                this.rows = rows;
            }

            @Override
            public boolean hasNext() {
                enter();
                return rows.hasNext();
            }

            @Override
            public Map.Entry<byte[], byte[]> next() {
                Map.Entry<byte[], byte[]> row = rows.next();
                lent = new byte[][] {row.getKey().clone(), row.getValue().clone()};
                return Map.entry(lent[0], lent[1]);
            }

            @Override
            public void close() {
                enter();
                assertThat(rows).isNotNull();
                rows = null;
                iterators--;
            }
        }
    }
}
