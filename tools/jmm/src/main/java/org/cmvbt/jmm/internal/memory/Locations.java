package org.cmvbt.jmm.internal.memory;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The locations of one execution. Every access looks one up, so this is a hash table that needs no key objects. */
public final class Locations {
    private static final int BUCKETS = 512;

    private final @Nullable Location[] buckets = new Location[BUCKETS];
    private int size;

    /** The key is the index of an element, or a negative number for a field. */
    public Location of(Object holder, int key) {
        int bucket = (System.identityHashCode(holder) + key) & (BUCKETS - 1);
        for (Location known = buckets[bucket]; known != null; known = known.next) {
            if (known.holder == holder && known.key == key) {
                return known;
            }
        }
        Location added = new Location(size++, holder, key, buckets[bucket]);
        buckets[bucket] = added;
        return added;
    }

    void forEach(Consumer<Location> action) {
        for (Location first : buckets) {
            for (Location known = first; known != null; known = known.next) {
                action.accept(known);
            }
        }
    }
}
