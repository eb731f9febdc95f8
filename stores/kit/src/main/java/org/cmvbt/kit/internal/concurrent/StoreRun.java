package org.cmvbt.kit.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.WatchedThreads;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Shape;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Terms;

/** The threads of one run on one store. */
final class StoreRun {
    private static final int MOST_CRASHES = 3;
    private static final long LONGEST_DELAY_NANOS = 30_000_000;
    private static final long NANOS_BETWEEN_LOOKS = 300_000;

    /** One for each worker, and one more for the maintenance and the reads of all that is left. */
    final List<StoreClient> clients = new ArrayList<>();

    private final AnyStore store;
    private final Abilities abilities;
    private final Shape shape;
    private final Terms terms;
    private final SplittableRandom random;
    private final Mix mix;
    private final List<StoreWorker> workers = new ArrayList<>();
    private final StoreClient extra;
    private final AtomicBoolean stop = new AtomicBoolean();

    StoreRun(AnyStore store, Abilities abilities, Shape shape, Terms terms) {
        this.store = store;
        this.abilities = abilities;
        this.shape = shape;
        this.terms = terms;
        random = new SplittableRandom(shape.seed());
        mix = Mix.draw(shape.threads(), random);
        long origin = System.nanoTime();
        for (int thread = 0; thread < shape.threads(); thread++) {
            StoreClient client = new StoreClient(store, thread + 1, origin, terms.progress());
            if (shape.threads() > 1) {
                client.accompany();
            }
            clients.add(client);
            workers.add(new StoreWorker(client, abilities, mix, thread, random.split()));
        }
        extra = new StoreClient(store, shape.threads() + 1, origin, terms.progress());
        clients.add(extra);
    }

    void drive(boolean crashes) throws MapFailure, InterruptedException {
        if (crashes) {
            int kills = 1 + random.nextInt(MOST_CRASHES);
            for (int kill = 1; kill <= kills && !stop.get(); kill++) {
                workUntilKilled((long) shape.operations() * kill / kills);
                StoreClient.forgetReadsOfUnansweredWrites(clients);
                alone("the reader after a kill", () -> {
                    extra.restart();
                    readAll();
                });
            }
        } else {
            run(crew(shape.operations()));
            alone("the last reader", this::readAll);
        }
        alone("the last reader", extra::closeStore);
    }

    private void workUntilKilled(long calls) throws MapFailure, InterruptedException {
        WatchedThreads crew = crew(Long.MAX_VALUE);
        // By the count alone, a kill would fall into a slow call no more often than into a quick one.
        long delay = random.nextLong(LONGEST_DELAY_NANOS);
        crew.add("the killer", extra, () -> {
            do {
                LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
            } while (callsOfWorkers() < calls && !stop.get());
            Runnable blow = ((Killable) store).aim();
            LockSupport.parkNanos(delay);
            blow.run();
        });
        run(crew);
    }

    /** Returns threads that work until they have made about so many calls between them, or the store is killed. */
    private WatchedThreads crew(long calls) {
        AtomicInteger working = new AtomicInteger(shape.threads());
        WatchedThreads crew = new WatchedThreads(() -> stop.set(true), terms.patience());
        for (int thread = 0; thread < shape.threads(); thread++) {
            StoreClient client = clients.get(thread);
            StoreWorker worker = workers.get(thread);
            crew.add("thread " + (thread + 1), client, () -> {
                untilKilled(() -> {
                    do {
                        worker.act();
                    } while (client.calls() * shape.threads() < calls && !stop.getOpaque());
                });
                working.decrementAndGet();
            });
        }
        if (abilities.maintains()) {
            crew.add("the maintenance thread", extra, () -> untilKilled(() -> maintain(working)));
        }
        return crew;
    }

    private void maintain(AtomicInteger working) throws Exception {
        long seen = 0;
        while (working.get() > 0 && !stop.get()) {
            LockSupport.parkNanos(mix.maintenancePause());
            long calls = callsOfWorkers();
            // Only while the workers get on, or its own calls would hide their hang.
            if (calls > seen) {
                extra.maintain();
            }
            seen = calls;
        }
    }

    private static void untilKilled(WatchedThreads.Work work) throws Exception {
        try {
            work.run();
        } catch (Killable.KilledException e) {
            // The client has recorded what the kill cut short.
        }
    }

    private long callsOfWorkers() {
        return clients.subList(0, shape.threads()).stream()
                .mapToLong(StoreClient::calls)
                .sum();
    }

    private void run(WatchedThreads crew) throws MapFailure, InterruptedException {
        crew.run(() -> stop.compareAndSet(false, terms.timeIsUp().getAsBoolean()));
    }

    private void alone(String name, WatchedThreads.Work work) throws MapFailure, InterruptedException {
        WatchedThreads thread = new WatchedThreads(() -> {}, terms.patience());
        thread.add(name, extra, work);
        thread.run(() -> {});
    }

    private void readAll() throws Exception {
        extra.visit(view -> {
            extra.scan(view, ScanRange.ALL, mix.keys());
            for (int key = 0; key < mix.keys(); key++) {
                extra.get(view, Mix.key(key));
            }
            return true;
        });
    }
}
