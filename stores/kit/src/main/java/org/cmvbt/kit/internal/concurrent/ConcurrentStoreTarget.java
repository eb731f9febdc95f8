package org.cmvbt.kit.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.WatchedThreads;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;

/**
 * Runs workers on a new store, with its maintenance beside them, then reads what is left and has all of it judged.
 *
 * @param source a Java expression that does what the factory does
 */
public record ConcurrentStoreTarget(Callable<? extends AnyStore> factory, String source) implements ConcurrentTarget {
    private record Opened(AnyStore store, Abilities abilities) {}

    @Override
    public Round run(Shape shape, Terms terms) throws InterruptedException {
        terms.progress().creating(source);
        Opened opened = terms.attend(() -> {
            AnyStore store = factory.call();
            return new Opened(store, Abilities.of(store));
        });
        List<StoreClient> clients = new ArrayList<>();
        long origin = System.nanoTime();
        // One for each worker, and one more for the maintenance and the last read.
        for (int thread = 1; thread <= shape.threads() + 1; thread++) {
            clients.add(new StoreClient(opened.store(), thread, origin, terms.progress()));
        }
        try {
            drive(clients, opened.abilities(), shape, terms);
        } catch (MapFailure failure) {
            // The store stays open, since a thread may still be in it.
            return new Round(0, Optional.of(ConcurrentFailure.of(source, failure)));
        }
        return new ConcurrentStoreJudge(source, opened.abilities()).on(clients);
    }

    private static void drive(List<StoreClient> clients, Abilities abilities, Shape shape, Terms terms)
            throws MapFailure, InterruptedException {
        SplittableRandom random = new SplittableRandom(shape.seed());
        Mix mix = Mix.draw(shape.threads(), random);
        AtomicBoolean stop = new AtomicBoolean();
        AtomicInteger working = new AtomicInteger(shape.threads());
        WatchedThreads crew = new WatchedThreads(() -> stop.set(true), terms.patience());
        List<StoreClient> workers = clients.subList(0, shape.threads());
        for (int thread = 0; thread < shape.threads(); thread++) {
            StoreClient client = workers.get(thread);
            StoreWorker worker = new StoreWorker(client, abilities, mix, thread, random.split());
            crew.add("thread " + (thread + 1), client, () -> {
                do {
                    worker.act();
                } while (client.calls() * shape.threads() < shape.operations() && !stop.getOpaque());
                working.decrementAndGet();
            });
        }
        StoreClient extra = clients.get(shape.threads());
        if (abilities.maintains()) {
            crew.add("the maintenance thread", extra, () -> {
                long seen = 0;
                while (working.get() > 0 && !stop.get()) {
                    LockSupport.parkNanos(mix.maintenancePause());
                    long calls = workers.stream().mapToLong(StoreClient::calls).sum();
                    // Only while the workers get on, or its own calls would hide their hang.
                    if (calls > seen) {
                        extra.maintain();
                    }
                    seen = calls;
                }
            });
        }
        crew.run(() -> stop.compareAndSet(false, terms.timeIsUp().getAsBoolean()));

        WatchedThreads last = new WatchedThreads(() -> {}, terms.patience());
        last.add("the last reader", extra, () -> {
            extra.visit(view -> {
                extra.scan(view, ScanRange.ALL, mix.keys());
                for (int key = 0; key < mix.keys(); key++) {
                    extra.get(view, Mix.key(key));
                }
                return true;
            });
            extra.closeStore();
        });
        last.run(() -> {});
    }
}
