package org.cmvbt.bench.internal.contender;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;

class H2BankTest {
    /** The race that a commit of the whole store opens is rare, so this looks for the commit. */
    @Test
    void transferDoesNotCommitTheWholeStore() {
        try (MVStore storage = MVStore.open(null)) {
            Bank bank = new H2Bank(storage, 2);
            long version = storage.getCurrentVersion();
            Map<Long, Long> balances = new TreeMap<>();

            bank.transfer(0, 1, 7);
            bank.transfer(1, 0, 2);
            bank.audit(balances::put);

            assertThat(balances).isEqualTo(Map.of(0L, -5L, 1L, 5L));
            assertThat(storage.getCurrentVersion()).isEqualTo(version);
        }
    }
}
