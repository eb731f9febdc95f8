package org.cmvbt.bench.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The results as Markdown, padded so that it reads well in a terminal too. */
public final class Markdown {
    private Markdown() {}

    /** The conditions, the targets and the table of each figure. */
    public static String of(BenchReport report) {
        StringBuilder text = new StringBuilder("# cMVBT experiments\n\n");
        report.conditions()
                .forEach(sentence -> text.append("- ").append(sentence).append('\n'));
        text.append('\n').append(Table.LEGEND).append('\n');
        if (!report.targets().isEmpty()) {
            text.append("\n## Targets\n\n").append(report.score()).append('\n');
            Table.ofTargets(report.targets()).forEach(table -> append(text, table));
        }
        for (Findings findings : report.findings()) {
            text.append("\n## ").append(findings.experiment()).append('\n');
            findings.figures().forEach(figure -> append(text, Table.ofValues(figure)));
        }
        return text.toString();
    }

    private static void append(StringBuilder text, Table table) {
        List<List<String>> lines = new ArrayList<>(table.rows());
        lines.add(0, table.header());
        int[] widths = IntStream.range(0, table.header().size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .reduce(3, Math::max))
                .toArray();
        lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        text.append('\n').append(table.caption()).append("\n\n");
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                String cell = line.get(column);
                text.append("| ").append(cell).append(" ".repeat(widths[column] - cell.length() + 1));
            }
            text.append("|\n");
        }
    }
}
