package org.cmvbt.kit.internal.concurrent;

import static org.cmvbt.model.internal.fuzz.Plan.oneOf;

import java.util.List;
import java.util.SplittableRandom;
import org.cmvbt.kit.internal.bytes.Bytes;

/**
 * The kind of work in one run. Every value is unique, and a transaction reads a key before it writes it, so that a read
 * names its write and the writes to a key have a known order.
 *
 * @param hotKeys how many keys all threads write
 * @param ownKeys how many more each thread has that only it writes, though all read them
 * @param percentNaps how often a thread sleeps for a moment. Waking, it preempts another at a random step, so that
 *     races show on few or busy cores too
 * @param mostSteps how many keys a transaction or a snapshot visits, at most
 * @param maintenancePause the nanoseconds between two calls of {@code maintain}
 */
record Mix(
        int threads,
        int hotKeys,
        int ownKeys,
        int percentHot,
        int percentReaders,
        int percentRollbacks,
        int percentNaps,
        int mostSteps,
        int longestValue,
        long maintenancePause) {
    private static final List<Integer> DIGITS = List.of(0x00, 0xff, 0x7f, 0x80, 0x01, 0x61);

    static Mix draw(int threads, SplittableRandom random) {
        return new Mix(
                threads,
                oneOf(random, 1, 2, 3, 8),
                oneOf(random, 1, 4, 50),
                oneOf(random, 20, 70, 95),
                oneOf(random, 10, 30, 60),
                oneOf(random, 5, 25, 50),
                oneOf(random, 0, 5, 30),
                oneOf(random, 1, 1, 2, 5),
                oneOf(random, 8, 8, 200, 10_000),
                oneOf(random, 1, 100_000, 5_000_000));
    }

    int keys() {
        return hotKeys + threads * ownKeys;
    }

    /** Returns the number of a key that a thread may write. */
    int keyOf(int thread, SplittableRandom random) {
        return random.nextInt(100) < percentHot
                ? random.nextInt(hotKeys)
                : hotKeys + thread + threads * random.nextInt(ownKeys);
    }

    /** Returns a key of a few bytes. The keys with low numbers are prefixes of those with high ones. */
    static Bytes key(int number) {
        Bytes stem = number < DIGITS.size() ? Bytes.of() : key(number / DIGITS.size() - 1);
        return stem.plus(DIGITS.get(number % DIGITS.size()), 1);
    }
}
