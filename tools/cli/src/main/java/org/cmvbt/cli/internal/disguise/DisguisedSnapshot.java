package org.cmvbt.cli.internal.disguise;

import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cmvbt.Change;
import org.cmvbt.Snapshot;
import org.cmvbt.Write;
import org.jspecify.annotations.Nullable;

/** A snapshot of a {@link DisguisedTree}. An iterator whose comparator threw must go on from where it was. */
record DisguisedSnapshot<K>(Snapshot<K, Long> inner, KeyCode<K> code, Runnable afterClose)
        implements Snapshot<Long, Long> {
    @Override
    public long version() {
        return inner.version();
    }

    @Override
    public @Nullable Long get(Long number) {
        return code.<@Nullable Long>call(number, inner::get);
    }

    @Override
    public Iterator<Map.Entry<Long, Long>> scan(@Nullable Long from, @Nullable Long to) {
        return decoded(
                inner.scan(code.encode(from), code.encode(to)),
                row -> Map.entry(code.decode(row.getKey()), row.getValue()));
    }

    @Override
    public void forEach(BiConsumer<? super Long, ? super Long> action) {
        inner.forEach((key, value) -> action.accept(code.decode(key), value));
    }

    @Override
    public Iterator<Change<Long, Long>> changesSince(
            Snapshot<Long, Long> older, @Nullable Long from, @Nullable Long to) {
        return decoded(
                inner.changesSince(inside(older), code.encode(from), code.encode(to)),
                change -> new Change<>(code.decode(change.key()), change.before(), change.after()));
    }

    @Override
    public Iterator<Write<Long, Long>> writesSince(Snapshot<Long, Long> older, @Nullable Long from, @Nullable Long to) {
        return decoded(
                code.despiteFaults(() -> inner.writesSince(inside(older), code.encode(from), code.encode(to))),
                write -> new Write<>(write.version(), code.decode(write.key()), write.value()));
    }

    @SuppressWarnings("unchecked") // If it is of another map, the tree says so.
    private Snapshot<K, Long> inside(Snapshot<Long, Long> other) {
        return ((DisguisedSnapshot<K>) other).inner;
    }

    private <T, R> Iterator<R> decoded(Iterator<T> items, Function<T, R> decoder) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return code.despiteFaults(items::hasNext);
            }

            @Override
            public R next() {
                return decoder.apply(code.despiteFaults(items::next));
            }
        };
    }

    @Override
    public void close() {
        inner.close();
        afterClose.run();
    }
}
