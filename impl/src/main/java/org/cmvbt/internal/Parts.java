package org.cmvbt.internal;

import java.util.Comparator;
import org.cmvbt.Retention;

/** What a tree is made of: its settings, and the state that its writers and readers share. */
record Parts<K, V>(
        Comparator<? super K> comparator,
        Capacity capacity,
        StepHook hook,
        Seats seats,
        Watermark watermark,
        OpenSnapshots openSnapshots,
        Horizon horizon,
        Reclaimer<K, V> reclaimer,
        RootStar<K, V> rootStar) {

    /** The parts of an empty tree, whose root at version 0 is an empty leaf. */
    static <K, V> Parts<K, V> empty(
            Comparator<? super K> comparator, Capacity capacity, Retention retention, StepHook hook) {
        Seats seats = new Seats(hook);
        Watermark watermark = new Watermark(seats, hook);
        OpenSnapshots openSnapshots = new OpenSnapshots(hook);
        Horizon horizon = new Horizon(watermark, seats, openSnapshots, hook);
        Reclaimer<K, V> reclaimer = new Reclaimer<>(capacity, retention, watermark, horizon, hook);
        RootStar<K, V> rootStar = new RootStar<>(reclaimer.newNode(0, 0), hook);
        return new Parts<>(comparator, capacity, hook, seats, watermark, openSnapshots, horizon, reclaimer, rootStar);
    }
}
