package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cmvbt.faults.internal.Cell;
import org.cmvbt.faults.internal.Checker;
import org.cmvbt.faults.internal.Checkout;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.Runner;

/** A known fault, the checker that its patch names, and perhaps the one scenario or test of it that is enough. */
record Cheapest(Patch fault, Checker checker, String part) {
    private static final String LABEL = "Cheapest checker: ";

    static Stream<Cheapest> in(Checkout checkout) throws IOException {
        return checkout.catalogue().stream().map(Cheapest::of);
    }

    private static Cheapest of(Patch fault) {
        List<String> words = fault.lines().stream()
                .filter(line -> line.startsWith(LABEL))
                .map(line -> List.of(line.substring(LABEL.length()).split(" ")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(fault.name() + " lacks a line '" + LABEL + "NAME'"));
        Checker checker = Checker.valueOf(words.get(0).toUpperCase(Locale.ROOT));
        return new Cheapest(fault, checker, words.size() > 1 ? words.get(1) : null);
    }

    void confirm(Runner runner, Path out) throws IOException, InterruptedException {
        Cell cell = runner.confirm(fault, checker, part, out);
        assertThat(cell.outcome()).as("%s: %s", fault.name(), cell).isEqualTo(Cell.Outcome.CAUGHT);
    }

    @Override
    public String toString() {
        return fault.name();
    }
}
