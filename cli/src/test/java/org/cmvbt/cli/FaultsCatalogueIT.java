package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cmvbt.faults.internal.Cell;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.cmvbt.faults.internal.Checker;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.Runner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each known fault still applies, and the checker that its patch names still catches it, within the matrix's bounds. */
class FaultsCatalogueIT {
    private static final Checkout CHECKOUT = new Checkout(Path.of(".."));
    private static final String CHEAPEST = "Cheapest checker: ";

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

    static Stream<Named<Patch>> faults() throws IOException {
        return CHECKOUT.catalogue().stream().map(fault -> Named.of(fault.name(), fault));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void isCaughtInTheCode(Patch fault) throws Exception {
        List<String> cheapest = cheapestChecker(fault);
        Checker checker = Checker.valueOf(cheapest.get(0).toUpperCase(Locale.ROOT));
        assumeTrue(
                checker != Checker.JCSTRESS || Runtime.getRuntime().availableProcessors() > 1,
                "one core cannot show a memory reordering");
        Cell cell = runner.confirm(fault, checker, cheapest.size() > 1 ? cheapest.get(1) : null, out);
        assertThat(cell.outcome()).as("%s: %s", fault.name(), cell).isEqualTo(Outcome.CAUGHT);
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

    /** Returns the checker, and perhaps one of its scenarios. */
    private static List<String> cheapestChecker(Patch fault) {
        return fault.lines().stream()
                .filter(line -> line.startsWith(CHEAPEST))
                .map(line -> List.of(line.substring(CHEAPEST.length()).split(" ")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(fault.name() + " lacks a line '" + CHEAPEST + "NAME'"));
    }
}
