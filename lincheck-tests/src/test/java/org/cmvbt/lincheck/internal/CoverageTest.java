package org.cmvbt.lincheck.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "snapshot-version,put-10+get-40 | PROTOCOL | reading | true",
                "snapshot-version,put-10+snapshot-scan | PROTOCOL | reading | true",
                "snapshot-version,put-10+put-40 | PROTOCOL | reading | false",
                "snapshot-version,put-10+put-40 | PROTOCOL | reclamation | true",
                "snapshot-version,put-10+get-40 | EVERY_ACCESS | reading | false",
                "snapshot-version,put-10+get-40 | EVERY_ACCESS | reclamation | true",
                "insert-15,delete-15 | EVERY_ACCESS | nodes | true"
            })
    void lincheckIsBlindIfItNeverStopsWhereItCould(String name, Switching mode, String neverStoppedIn, boolean blind) {
        Choice scenario = Choices.all().stream()
                .filter(candidate -> candidate.name().endsWith(name))
                .findAny()
                .orElseThrow();
        RunObserver run = new RunObserver(mode);
        run.recycled = true;
        run.interruptedAfter.addAll(EnumSet.allOf(Step.class));
        run.interruptedIn.addAll(Instrumenter.PACKAGES);
        run.interruptedIn.remove(neverStoppedIn);
        Coverage coverage = new Coverage(scenario, mode, new HashSet<>());
        coverage.add(run);

        assertThat(Coverage.gaps(List.of(coverage), mode))
                .hasSize(blind ? 1 : 0)
                .allMatch(gap -> gap.contains("is blind"));
    }
}
