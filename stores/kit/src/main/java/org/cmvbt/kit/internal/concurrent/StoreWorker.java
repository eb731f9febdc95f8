package org.cmvbt.kit.internal.concurrent;

import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.View;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;

/** Decides what one thread does next. */
final class StoreWorker {
    private static final int PAUSES_OF_A_LONG_READ = 5;
    private static final long PAUSE_NANOS = 500_000;

    private final StoreClient client;
    private final Abilities abilities;
    private final Mix mix;
    private final int thread;
    private final SplittableRandom random;
    private int values;

    /** Makes the worker with a number from 0 to below the mix's threads. */
    StoreWorker(StoreClient client, Abilities abilities, Mix mix, int thread, SplittableRandom random) {
        this.client = client;
        this.abilities = abilities;
        this.mix = mix;
        this.thread = thread;
        this.random = random;
    }

    void act() throws Exception {
        if (chance(mix.percentNaps())) {
            LockSupport.parkNanos(1);
        }
        if (chance(mix.percentReaders())) {
            client.visit(this::read);
        } else if (abilities.transactional()) {
            client.visit(view -> update((StoreTransaction) view));
        } else {
            Bytes key = Mix.key(mix.keyOf(thread, random));
            client.write(key, chance(15) ? null : value());
            if (chance(30)) {
                client.visit(view -> client.get(view, key) != null);
            }
        }
    }

    /** Now and then it stays open while the others write, and goes on reading. */
    private boolean read(View view) throws Exception {
        int pauses = random.nextInt(200) == 0 ? PAUSES_OF_A_LONG_READ : 0;
        for (int round = 0; round <= pauses; round++) {
            if (round > 0) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            for (int steps = 1 + random.nextInt(mix.mostSteps() + 1); steps > 0; steps--) {
                look(view);
            }
        }
        return true;
    }

    private void look(View view) throws Exception {
        if (chance(80)) {
            client.get(view, anyKey());
        } else {
            client.scan(
                    view,
                    ScanRange.between(chance(20) ? null : anyKey(), chance(20) ? null : anyKey(), chance(30)),
                    chance(30) ? 1 + random.nextInt(2) : mix.keys() + 1);
        }
    }

    private boolean update(StoreTransaction transaction) throws Exception {
        for (int steps = 1 + random.nextInt(mix.mostSteps()); steps > 0; steps--) {
            if (mix.mostSteps() > 1 && chance(50)) {
                look(transaction);
            }
            int number = mix.keyOf(thread, random);
            Bytes key = Mix.key(number);
            // Stores differ on a delete that finds nothing or that races with an insert, so neither is tried.
            boolean deletes = client.get(transaction, key) != null && number >= mix.hotKeys() && chance(20);
            client.write(transaction, key, deletes ? null : value());
        }
        return !chance(mix.percentRollbacks());
    }

    private Bytes anyKey() {
        return Mix.key(mix.keyOf(random.nextInt(mix.threads()), random));
    }

    private Bytes value() {
        int longest = Math.min(mix.longestValue(), abilities.maxValueLength());
        return Bytes.value(
                ++values * mix.threads() + thread,
                chance(90) ? Bytes.SHORTEST_VALUE : random.nextInt(Bytes.SHORTEST_VALUE, longest + 1));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
