package org.cmvbt.bench.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** The median of some rounds' values, with the lowest and the highest. */
public record Spread(double median, double lowest, double highest) {
    public static Spread of(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int last = sorted.length - 1;
        return new Spread((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
    }

    /** Three significant digits, with commas between thousands. */
    static String format(double value) {
        if (!Double.isFinite(value)) {
            return "n/a";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        return value == 0
                ? "0"
                : String.format(
                        Locale.ROOT, "%,." + Math.max(0, 3 - rounded.precision() + rounded.scale()) + "f", rounded);
    }

    @Override
    public String toString() {
        return format(median) + (lowest == highest ? "" : " (" + format(lowest) + "–" + format(highest) + ")");
    }
}
