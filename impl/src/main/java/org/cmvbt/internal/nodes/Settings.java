package org.cmvbt.internal.nodes;

import java.util.Comparator;
import org.cmvbt.Retention;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;

/**
 * What is fixed when a tree is made: the order of its keys, the size of its nodes, what it keeps, and who hears of its
 * steps.
 */
public record Settings<K>(
        Comparator<? super K> comparator,
        KeyPolicy<K> keys,
        Capacity capacity,
        Retention retention,
        StepHook hook,
        Tuning tuning) {
    /** As the builder makes them. */
    public Settings(Comparator<? super K> comparator, KeyPolicy<K> keys, Capacity capacity, Retention retention) {
        this(comparator, keys, capacity, retention, StepHook.NONE, Tuning.forThisMachine());
    }
}
