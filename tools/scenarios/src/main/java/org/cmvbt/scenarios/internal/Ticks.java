package org.cmvbt.scenarios.internal;

import java.util.concurrent.atomic.AtomicLong;

/** A clock that every reading advances. */
public final class Ticks implements Clock {
    private final AtomicLong time = new AtomicLong();

    @Override
    public long begin() {
        return time.incrementAndGet();
    }

    @Override
    public long startOf(long ticket) {
        return ticket;
    }

    @Override
    public long end() {
        return time.incrementAndGet();
    }
}
