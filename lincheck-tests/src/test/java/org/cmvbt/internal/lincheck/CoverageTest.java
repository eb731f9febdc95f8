package org.cmvbt.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
    @ParameterizedTest
    @CsvSource({
        "recycle/get/open,    PROTOCOL,     reading,     true",
        "recycle/scan/open,   PROTOCOL,     reading,     true",
        "recycle/writer/open, PROTOCOL,     reading,     false",
        "recycle/writer/open, PROTOCOL,     reclamation, true",
        "recycle/get/open,    EVERY_ACCESS, reading,     false",
        "recycle/get/open,    EVERY_ACCESS, reclamation, true",
        "writes/insert/open,  EVERY_ACCESS, nodes,       true"
    })
    void lincheckIsBlindIfItNeverStopsWhereItCould(String name, Mode mode, String neverStoppedIn, boolean blind) {
        Scenario scenario = Scenarios.all().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findAny()
                .orElseThrow();
        Trace run = new Trace(scenario.seats(), mode);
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
