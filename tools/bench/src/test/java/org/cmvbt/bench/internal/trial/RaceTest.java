package org.cmvbt.bench.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.cmvbt.bench.internal.contender.Bank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class RaceTest {
    @Test
    void failureIsReportedWhileAnotherThreadIsStuck() {
        CompletableFuture<Long> never = new CompletableFuture<>();
        LongSupplier failing = () -> {
            throw new ArithmeticException("left a lock behind");
        };
        try {
            assertThatThrownBy(() -> Race.run(List.of(never::join, failing), List.of(), 1, 1))
                    .hasRootCauseMessage("left a lock behind");
        } finally {
            never.complete(1L);
        }
    }

    /** With two accounts, any two transfers that overlap are in conflict. The trial checks the totals. */
    @ParameterizedTest
    @EnumSource
    void bankKeepsItsTotalWhenEveryTransferConflicts(Bank.Kind kind) throws InterruptedException {
        Session session = new Session();
        new Transfers.Open(kind, 2).run(session);

        assertThat(new Transfers(2, 4, 1, 1_000).run(session).get(0).count()).isPositive();
    }
}
