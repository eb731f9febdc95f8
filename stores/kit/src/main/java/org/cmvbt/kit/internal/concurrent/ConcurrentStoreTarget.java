package org.cmvbt.kit.internal.concurrent;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;

/**
 * Runs workers on a new store, with its maintenance beside them, then reads what is left and has all of it judged. A store
 * that is to crash is killed while they work, up to three times, and read after each restart.
 */
public record ConcurrentStoreTarget(Subject subject) implements ConcurrentTarget {
    private record Opened(AnyStore store, Abilities abilities) {}

    /** Makes the target for an adapter, where {@code source} is a Java expression that does what the factory does. */
    public ConcurrentStoreTarget(Callable<? extends AnyStore> factory, String source) {
        this(new Subject(factory, source));
    }

    @Override
    public Round run(Shape shape, Terms terms) throws InterruptedException {
        terms.progress().creating(subject.source());
        Opened opened = terms.attend(() -> {
            AnyStore store = subject.open();
            return new Opened(store, Abilities.of(store));
        });
        StoreRun run = new StoreRun(opened.store(), opened.abilities(), shape, terms);
        try {
            run.drive(subject.crashes());
        } catch (MapFailure failure) {
            List<String> lastCalls = StoreClient.lastCalls(run.clients);
            // The store cannot be closed, since a thread may still be in it.
            BuiltIn.abandon(opened.store());
            return new Round(0, Optional.of(ConcurrentFailure.of(subject.source(), failure, lastCalls)));
        }
        return new ConcurrentStoreJudge(subject.source(), opened.abilities()).on(run.clients);
    }

    @Override
    public String version() {
        return subject.version();
    }
}
