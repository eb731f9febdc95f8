package org.cmvbt.bench.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text in rows and columns, which both the Markdown and the HTML show. */
record Table(String caption, List<String> header, List<List<String>> rows) {
    static final String LEGEND = "Each cell is the median of the rounds, with the lowest and the highest in brackets.";
    static final String MISSED = ", missed";

    /** One table for each goal. */
    static List<Table> ofTargets(List<SpeedTarget> targets) {
        return targets.stream()
                .map(SpeedTarget::goal)
                .distinct()
                .map(goal -> {
                    List<SpeedTarget> own = targets.stream()
                            .filter(target -> target.goal().equals(goal))
                            .toList();
                    return grid(
                            goal.title(),
                            "setting",
                            own.stream().map(SpeedTarget::setting).distinct().toList(),
                            own.stream().map(SpeedTarget::against).distinct().toList(),
                            (setting, against) -> own.stream()
                                    .filter(target -> target.setting().equals(setting)
                                            && target.against().equals(against))
                                    .map(target -> target.ratio() + (target.isMet() ? "" : MISSED))
                                    .collect(Collectors.joining()));
                })
                .toList();
    }

    static Table ofValues(Figure figure) {
        return grid(
                figure.title() + " (" + figure.unit() + ")",
                figure,
                (x, series) -> figure.spread(x, series).map(Spread::toString).orElse(""));
    }

    /** The first series over each of the others. */
    static Table ofRatios(Figure figure) {
        List<String> series = figure.series();
        String first = series.get(0);
        return grid(
                "The value for " + first + " divided by that for each other",
                figure.xLabel(),
                figure.positions(),
                series.subList(1, series.size()),
                (x, other) -> figure.cell(x, other).isEmpty()
                        ? ""
                        : figure.ratio(x, first, other).toString());
    }

    static Table ofCounts(Figure figure) {
        return grid(
                "Operations, rows or scans counted in all rounds",
                figure,
                (x, series) -> String.format(
                        Locale.ROOT,
                        "%,d",
                        figure.cell(x, series).stream()
                                .mapToLong(Figure.Sample::count)
                                .sum()));
    }

    private static Table grid(String caption, Figure figure, BiFunction<String, String, String> cell) {
        return grid(caption, figure.xLabel(), figure.positions(), figure.series(), cell);
    }

    private static Table grid(
            String caption,
            String corner,
            List<String> rows,
            List<String> columns,
            BiFunction<String, String, String> cell) {
        return new Table(
                caption,
                line(corner, columns.stream()),
                rows.stream()
                        .map(row -> line(row, columns.stream().map(column -> cell.apply(row, column))))
                        .toList());
    }

    private static List<String> line(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }
}
