package org.cmvbt.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.cli.Main;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.shared.internal.process.Scratch;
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
    private static final Checkout CHECKOUT = new Checkout(Path.of("../.."));

    private static Scratch scratch;
    private static MatrixRunner runner;
    private static Path out;

    @BeforeAll
    static void buildAllTrees() throws Exception {
        out = Files.createTempDirectory(Path.of("target"), "faults-").toAbsolutePath();
        scratch = new Scratch();
        runner = new MatrixRunner(new CheckerLauncher(CHECKOUT, Main.class), CHECKOUT.catalogue(), scratch, news -> {});
    }

    @AfterAll
    static void removeThem() {
        scratch.close();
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
        for (Checker checker : List.of(Checker.FUZZ, Checker.STRESS)) {
            assertThat(runner.examine(null, checker, Bounds.SMALL, Bounds.SMALL.task(checker), out)
                            .outcome())
                    .isEqualTo(Outcome.PASSED);
        }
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
