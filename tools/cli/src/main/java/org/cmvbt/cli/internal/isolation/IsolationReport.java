package org.cmvbt.cli.internal.isolation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.kit.internal.interleaved.IsolationProbe;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;

/** The outcome of {@code cmvbt isolation}: a table of anomalies by level, and the scripts. */
final class IsolationReport {
    private record LevelFields(String asked, String keeps, List<String> anomalies) {}

    private record Fields(String store, String java, List<LevelFields> levels, Map<String, List<String>> scripts) {}

    private final String store;
    private final Set<String> rows;
    private final List<LevelFields> levels = new ArrayList<>();
    private final Map<String, List<String>> scripts = new LinkedHashMap<>();

    /** Takes the store's name and version, and the anomalies that are looked for. */
    IsolationReport(String store, List<String> anomalies) {
        this.store = store;
        rows = new LinkedHashSet<>(anomalies);
    }

    void add(String asked, IsolationProbe.Kept kept) {
        levels.add(new LevelFields(
                asked,
                kept.keeps() == null ? "none" : Words.nameOf(kept.keeps()),
                List.copyOf(kept.anomalies().keySet())));
        rows.addAll(kept.anomalies().keySet());
        kept.anomalies().forEach(scripts::putIfAbsent);
    }

    Report report() {
        List<String> lines = new ArrayList<>(List.of(Words.printable(store), ""));
        lines.add(row("asked for", level -> Words.printable(level.asked())));
        lines.add(row("keeps", LevelFields::keeps));
        lines.add("");
        rows.forEach(anomaly ->
                lines.add(row(anomaly, level -> level.anomalies().contains(anomaly) ? "happens" : "-")));
        lines.addAll(
                List.of("", "A dash means that no script showed it. To search further, run fuzz with --isolation."));
        rows.stream().filter(scripts::containsKey).forEach(anomaly -> {
            lines.addAll(List.of("", anomaly + ":"));
            scripts.getOrDefault(anomaly, List.of()).forEach(step -> lines.add("  " + step));
        });
        return new Report(Verdict.HOLDS, lines, new Fields(store, Evidence.platform(), levels, scripts));
    }

    private String row(String title, Function<LevelFields, String> cell) {
        return levels.stream()
                .map(level -> "%-17s ".formatted(cell.apply(level)))
                .collect(Collectors.joining("", "%-26s ".formatted(title), ""))
                .stripTrailing();
    }
}
