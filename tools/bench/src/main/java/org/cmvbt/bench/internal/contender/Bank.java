package org.cmvbt.bench.internal.contender;

import java.util.function.BiConsumer;

/** Accounts in a store with transactions. Each call is one transaction, and no update is lost. */
public interface Bank {
    /** The stores that take part. */
    enum Kind {
        CMVBT("cMVBT"),
        H2("H2 TransactionStore");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        /** Opens the accounts from 0 up to the given number, each with a balance of 0. */
        public Bank open(int accounts) {
            return this == CMVBT ? new TreeBank(accounts) : new H2Bank(accounts);
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** Moves an amount between two different accounts, and tries again after a conflict. */
    void transfer(long from, long to, long amount);

    /** Passes on every account and its balance, as they were at one moment. */
    void audit(BiConsumer<? super Long, Long> action);
}
