package org.cmvbt.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;

/** A known fault, the checker that its patch names, and perhaps the one scenario or test of it that is enough. */
record Cheapest(Patch fault, Checker checker, String part) {
    private static final String LABEL = "Cheapest checker: ";

    /** A dearer checker, which is named so that it too is seen to catch something. */
    private static final String SECOND_LABEL = "Also confirmed by: ";

    static Stream<Cheapest> in(Checkout checkout) throws IOException {
        return checkout.catalogue().stream().flatMap(Cheapest::of);
    }

    private static Stream<Cheapest> of(Patch fault) {
        assertThat(fault.text().lines()).as(fault.name()).anyMatch(line -> line.startsWith(LABEL));
        return fault.text()
                .lines()
                .filter(line -> line.startsWith(LABEL) || line.startsWith(SECOND_LABEL))
                .map(line -> List.of(line.substring(line.indexOf(": ") + 2).split(" ")))
                .map(words -> new Cheapest(
                        fault,
                        Checker.valueOf(words.get(0).toUpperCase(Locale.ROOT)),
                        words.size() > 1 ? words.get(1) : null));
    }

    void confirm(MatrixRunner runner, Path out) throws IOException, InterruptedException {
        MatrixCell cell = runner.examine(
                fault,
                checker,
                Bounds.SMALL,
                part == null ? Bounds.SMALL.task(checker) : Bounds.only(checker, part),
                out.resolve(fault.name()));
        assertThat(cell.outcome()).as("%s: %s", fault.name(), cell).isEqualTo(MatrixCell.Outcome.CAUGHT);
    }

    @Override
    public String toString() {
        return fault.name() + " by " + checker;
    }
}
