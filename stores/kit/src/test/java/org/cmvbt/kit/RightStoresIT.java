package org.cmvbt.kit;

import org.cmvbt.Isolation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;

/** The tree and its transactions pass the JUnit base, and so do stores that take every liberty that it leaves them. */
class RightStoresIT {
    private static final String OPERATIONS = "cmvbt.operations";
    private static final boolean STEERED =
            System.getProperty(OPERATIONS) != null || System.getProperty("cmvbt.seconds") != null;

    @BeforeAll
    static void beBrief() {
        if (!STEERED) {
            System.setProperty(OPERATIONS, "25000");
        }
    }

    @AfterAll
    static void restore() {
        if (!STEERED) {
            System.clearProperty(OPERATIONS);
        }
    }

    @Nested
    class TheTree extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new TreeStore();
        }
    }

    @Nested
    class Fussy extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new FussyStore();
        }
    }

    @Nested
    class Lagging extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new WrongStore.Lagging(false);
        }
    }

    @Nested
    class ReadCommitted extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new TreeTransactions(Isolation.READ_COMMITTED, Isolation.READ_COMMITTED);
        }
    }

    @Nested
    class SnapshotIsolation extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new TreeTransactions(Isolation.SNAPSHOT, Isolation.SNAPSHOT);
        }
    }

    @Nested
    class Serializable extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new TreeTransactions(Isolation.SERIALIZABLE, Isolation.SERIALIZABLE);
        }
    }

    @Nested
    class BetterThanPromised extends StoreContract {
        @Override
        protected AnyStore newStore() {
            return new TreeTransactions(Isolation.SERIALIZABLE, Isolation.READ_COMMITTED);
        }
    }
}
