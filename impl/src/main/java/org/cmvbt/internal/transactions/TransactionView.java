package org.cmvbt.internal.transactions;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.function.BiFunction;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.view.RangeMap;
import org.jspecify.annotations.Nullable;

/** A key range of what a transaction sees, in one direction, as a map that writes through. */
final class TransactionView<K, V> extends RangeMap<K, V, NavigableMap<K, V>> {
    private static final long serialVersionUID = 1L;

    private final BufferedTransaction<K, V> transaction;

    TransactionView(BufferedTransaction<K, V> transaction, KeyRange<K> range, boolean descending) {
        super(range, descending);
        this.transaction = transaction;
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        K typed = typed(key);
        return range.contains(typed) ? transaction.get(typed) : null;
    }

    @Override
    public @Nullable V put(K key, V value) {
        V previous = transaction.get(inRange(key));
        transaction.put(key, value);
        return previous;
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        V previous = get(key);
        if (previous != null) {
            transaction.delete(typed(key));
        }
        return previous;
    }

    @Override
    public @Nullable Entry<K, V> pollFirstEntry() {
        return removed(firstEntry());
    }

    @Override
    public @Nullable Entry<K, V> pollLastEntry() {
        return removed(lastEntry());
    }

    private @Nullable Entry<K, V> removed(@Nullable Entry<K, V> row) {
        if (row != null) {
            transaction.delete(row.getKey());
        }
        return row;
    }

    @Override
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        forEach((key, value) -> transaction.put(key, function.apply(key, value)));
    }

    @Override
    public void clear() {
        keySet().forEach(transaction::delete);
    }

    @Override
    public int size() {
        return asSize(count(walk()));
    }

    @Override
    protected Iterator<Entry<K, V>> rows(KeyRange<K> part, boolean downwards) {
        return transaction.rows(part, downwards);
    }

    @Override
    protected @Nullable Entry<K, V> first(KeyRange<K> part, boolean downwards) {
        return transaction.firstRow(part, downwards);
    }

    @Override
    protected NavigableMap<K, V> view(KeyRange<K> part, boolean downwards) {
        return new TransactionView<>(transaction, part, downwards);
    }

    @Override
    protected @Nullable Comparator<? super K> order() {
        return Comparator.naturalOrder().equals(range.comparator()) ? null : range.comparator();
    }

    @Override
    protected boolean isLive() {
        return true;
    }
}
