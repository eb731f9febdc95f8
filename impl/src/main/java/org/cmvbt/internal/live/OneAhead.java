package org.cmvbt.internal.live;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads each row as soon as the one before it is handed out, which is how the iterators of the JDK's skip list behave. */
final class OneAhead<T> implements Iterator<T> {
    private final Iterator<T> rows;
    private @Nullable T next;

    OneAhead(Iterator<T> rows) {
        this.rows = rows;
        this.next = rows.hasNext() ? rows.next() : null;
    }

    @Override
    public boolean hasNext() {
        return next != null;
    }

    @Override
    public T next() {
        T row = next;
        if (row == null) {
            throw new NoSuchElementException();
        }
        next = rows.hasNext() ? rows.next() : null;
        return row;
    }
}
