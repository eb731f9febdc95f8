package org.cmvbt.bench.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The samples behind one chart and its table. Positions and series keep the order in which they were first added. */
public record Figure(String title, String xLabel, String unit, Style style, List<Sample> samples) {
    /** Lines join positions that have an order. A logarithmic scale is for values of very different sizes. */
    public enum Style {
        LINES,
        LOG_LINES,
        POINTS,
        LOG_POINTS
    }

    /** One value of a series at a position x, and the number of operations that it rests on. */
    public record Sample(String x, String series, int round, double value, long count) {}

    public Figure(String title, String xLabel, String unit, Style style) {
        this(title, xLabel, unit, style, new ArrayList<>());
    }

    public void add(Sample sample) {
        samples.add(sample);
    }

    public List<String> positions() {
        return samples.stream().map(Sample::x).distinct().toList();
    }

    List<String> series() {
        return samples.stream().map(Sample::series).distinct().toList();
    }

    /** The samples of one cell, round by round. */
    List<Sample> cell(String x, String series) {
        return samples.stream()
                .filter(sample -> sample.x.equals(x) && sample.series.equals(series))
                .toList();
    }

    public Optional<Spread> spread(String x, String series) {
        double[] values = cell(x, series).stream().mapToDouble(Sample::value).toArray();
        return values.length == 0 ? Optional.empty() : Optional.of(Spread.of(values));
    }

    /** Divides one series by another within each round, so that a change in the machine's speed cancels out. */
    public Spread ratio(String x, String dividend, String divisor) {
        return ratio(cell(x, dividend), cell(x, divisor));
    }

    /** The position of a series with the highest median over the one with the lowest, within each round. */
    public Spread unevenness(String series) {
        List<String> ranked = positions().stream()
                .sorted(Comparator.comparingDouble(
                        x -> spread(x, series).orElseThrow().median()))
                .toList();
        return ratio(cell(ranked.get(ranked.size() - 1), series), cell(ranked.get(0), series));
    }

    private static Spread ratio(List<Sample> above, List<Sample> below) {
        return Spread.of(IntStream.range(0, above.size())
                .mapToDouble(i -> above.get(i).value / below.get(i).value)
                .toArray());
    }
}
