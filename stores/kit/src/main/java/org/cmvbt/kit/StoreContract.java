package org.cmvbt.kit;

import org.cmvbt.kit.internal.concurrent.ConcurrentStoreTarget;
import org.cmvbt.kit.internal.interleaved.InterleavingTarget;
import org.cmvbt.kit.internal.interleaved.ShortScripts;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.cmvbt.model.internal.junit.Contracts;
import org.junit.jupiter.api.Test;

/**
 * JUnit 5 tests that hold a store to what it promises. Extend it, and say how to make your store:
 *
 * <pre>{@code
 * class MyStoreTest extends StoreContract {
 *     protected Store newStore() throws Exception {
 *         return new MyStore();
 *     }
 * }
 * }</pre>
 *
 * <p>The system properties of {@link org.cmvbt.model.MultiversionMapContract} steer these tests too.
 */
public abstract class StoreContract {
    /** For subclasses. */
    protected StoreContract() {}

    /**
     * Returns a new, empty {@link Store} or {@link TransactionalStore}. It is called many times, from other threads than
     * the test's, and each store is closed after use.
     */
    protected abstract AnyStore newStore() throws Exception;

    /** Fuzzes the store on one thread. A failure is shrunk to a few steps and a test to paste. */
    @Test
    public void agreesWithTheOracleOnOneThread() throws InterruptedException {
        Contracts.onOneThread(new StoreTarget(this::newStore, source()), getClass());
    }

    /**
     * Interleaves short transactions, if the store has any. Then runs many threads in varied shapes, and judges what they
     * saw. A failure keeps its history and a page.
     */
    @Test
    public void keepsItsPromisesOnManyThreads() throws InterruptedException {
        InterleavingTarget target =
                new InterleavingTarget(new StoreTarget(this::newStore, source()), Contracts.timeout());
        Contracts.onTrials(target, seed -> ShortScripts.trials(target, seed), getClass());
        Contracts.onManyThreads(new ConcurrentStoreTarget(this::newStore, source()));
    }

    private String source() {
        return "new " + MapTarget.nameOf(getClass()) + "().newStore()";
    }
}
