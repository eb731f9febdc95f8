package org.cmvbt.bench.internal.trial;

import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.contender.MeasuredMap;

/** The kinds of key. Each is made from a random number, anew for each call, as a caller's would be. */
public enum Keys {
    LONG,
    /** "user" and up to 19 digits, as in YCSB. */
    TEXT;

    Object of(long number) {
        return this == LONG ? (Object) number : "user" + (number >>> 1);
    }

    @SuppressWarnings("unchecked") // It will be given only keys of this kind.
    MeasuredMap<Object, Long> newStore(Contender contender, Retention retention) {
        MeasuredMap<?, Long> store = this == LONG
                ? contender.<Long, Long>newStore(Long.class, retention)
                : contender.<String, Long>newStore(String.class, retention);
        return (MeasuredMap<Object, Long>) store;
    }
}
