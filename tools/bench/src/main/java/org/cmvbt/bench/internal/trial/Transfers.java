package org.cmvbt.bench.internal.trial;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import org.cmvbt.bench.internal.contender.Bank;

/** Reads the rate of transfers, then that of the rows that the auditors add up meanwhile, in millions a second. */
public record Transfers(int accounts, int tellers, int auditors, long millis) implements Trial {
    /** Opens the bank that later trials use. */
    public record Open(Bank.Kind kind, int accounts) implements Trial {
        @Override
        public List<Reading> run(Session session) {
            session.bank = kind.open(accounts);
            return List.of();
        }
    }

    @Override
    public List<Reading> run(Session session) throws InterruptedException {
        Bank bank = Objects.requireNonNull(session.bank, "no bank is open");
        LongSupplier teller = () -> {
            ThreadLocalRandom random = ThreadLocalRandom.current();
            for (int i = 0; i < Population.BURST; i++) {
                long from = random.nextLong(accounts);
                bank.transfer(from, (from + random.nextLong(1, accounts)) % accounts, random.nextLong(1, 1000));
            }
            return Population.BURST;
        };
        Race.Result result = Race.run(
                Collections.nCopies(tellers, teller),
                Collections.nCopies(auditors, () -> audit(bank)),
                MapTrials.UNLIMITED,
                millis);
        audit(bank);
        return result.rates();
    }

    private long audit(Bank bank) {
        RowSum sum = new RowSum();
        bank.audit(sum);
        sum.expectRows(accounts, accounts);
        if (sum.values != 0) {
            throw new IllegalStateException("the balances add up to " + sum.values + ", not 0");
        }
        return sum.rows;
    }
}
