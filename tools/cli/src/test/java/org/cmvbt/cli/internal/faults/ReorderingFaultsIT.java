package org.cmvbt.cli.internal.faults;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.cli.Main;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.shared.internal.process.Scratch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The known faults that jcstress confirms, which sees nothing while other tests use the cores. */
@Tag("idle-cores")
class ReorderingFaultsIT {
    private static final Checkout CHECKOUT = new Checkout(Path.of("../.."));

    static Stream<Cheapest> faults() throws IOException {
        return Cheapest.in(CHECKOUT).filter(cheapest -> cheapest.checker() == Checker.JCSTRESS);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void isCaughtInTheCode(Cheapest cheapest) throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one core cannot show a memory reordering");
        Path out = Files.createTempDirectory(Path.of("target"), "faults-").toAbsolutePath();
        try (Scratch scratch = new Scratch()) {
            CheckerLauncher launcher = new CheckerLauncher(CHECKOUT, Main.class);
            cheapest.confirm(new MatrixRunner(launcher, List.of(cheapest.fault()), scratch, news -> {}), out);
        }
    }
}
