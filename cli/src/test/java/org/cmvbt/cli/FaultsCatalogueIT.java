package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.stream.Stream;
import org.cmvbt.faults.internal.Cell;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.cmvbt.faults.internal.Checker;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.Runner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each known fault still applies, and the checker that its patch names still catches it, within the matrix's bounds. */
@Execution(ExecutionMode.CONCURRENT)
class FaultsCatalogueIT {
    private static final Checkout CHECKOUT = new Checkout(Path.of(".."));

    private static Runner runner;
    private static Path out;

    @BeforeAll
    static void buildAllTrees() throws Exception {
        out = Files.createTempDirectory(Path.of("target"), "faults-").toAbsolutePath();
        runner = new Runner(CHECKOUT, CHECKOUT.catalogue(), new Runner.Progress() {});
    }

    @AfterAll
    static void removeThem() {
        runner.close();
    }

    /** {@link ReorderingFaultsIT} has the others. */
    static Stream<Cheapest> faults() throws IOException {
        return Cheapest.in(CHECKOUT).filter(cheapest -> cheapest.checker() != Checker.JCSTRESS);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void isCaughtInTheCode(Cheapest cheapest) throws Exception {
        cheapest.confirm(runner, out);
    }

    /** The build runs the other checkers on the unpatched tree anyway, within wider bounds. */
    @Test
    void theControlPasses() throws Exception {
        assertThat(runner.control(EnumSet.of(Checker.FUZZ, Checker.STRESS), out))
                .extracting(Cell::outcome)
                .containsExactly(Outcome.PASSED, Outcome.PASSED);
    }

    @Test
    void everyHoleOfThePrintedProtocolIsInTheCatalogue() throws IOException {
        assertThat(CHECKOUT.catalogue())
                .extracting(Patch::name)
                .contains(
                        "last-commit-watermark",
                        "backward-snapshot",
                        "sibling-unlatched",
                        "parent-not-rechecked",
                        "no-slack",
                        "stale-status",
                        "unpinned-writer",
                        "release-commit",
                        "commit-before-append",
                        "late-pin",
                        "early-reuse",
                        "closed-fences");
    }
}
