package org.cmvbt.model.internal.fuzz.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Round;
import org.junit.jupiter.api.Test;

class ConcurrentFuzzerTest {
    private static final Fuzzer.Campaign CAMPAIGN =
            new Fuzzer.Campaign(1, 30_000, Duration.ofMinutes(5), Duration.ofMinutes(1));

    @Test
    void aRunWithoutAVerdictIsCountedApart() throws InterruptedException {
        ConcurrentTarget target =
                (shape, terms) -> shape.operations() == 500 ? new Round(500, Optional.empty()) : Round.undecided();
        ConcurrentFuzzer.Report report = ConcurrentFuzzer.run(target, 2, CAMPAIGN, new Fuzzer.Progress() {});
        assertThat(report.rounds()).isEqualTo(2);
        assertThat(report.operations()).isEqualTo(1_000);
        assertThat(report.events().of(EventCounts.Event.UNDECIDED)).isEqualTo(4);
    }

    @Test
    void aCampaignInWhichNothingIsDecidedEndsWithNothingChecked() throws InterruptedException {
        ConcurrentFuzzer.Report report =
                ConcurrentFuzzer.run((shape, terms) -> Round.undecided(), 2, CAMPAIGN, new Fuzzer.Progress() {});
        assertThat(report.rounds()).isZero();
        assertThat(report.operations()).isZero();
    }
}
