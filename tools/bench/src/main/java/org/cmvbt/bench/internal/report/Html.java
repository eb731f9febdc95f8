package org.cmvbt.bench.internal.report;

import static org.owasp.encoder.Encode.forHtml;

import java.io.IOException;
import java.util.Base64;
import java.util.List;

/** The results as one page that needs no other file, no script and no network. */
public final class Html {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>cMVBT experiments</title>
            <link rel="icon" href="data:,">
            <style>
              body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff;
                     max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
              h2 { margin-top: 3rem; border-bottom: 1px solid #ccc; }
              nav a { margin-right: .6rem; white-space: nowrap; }
              img { max-width: 100%; height: auto; }
              .table { overflow-x: auto; margin: 1rem 0; }
              table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
              caption { text-align: left; font-weight: 600; min-width: 20rem; }
              th, td { padding: .2rem .7rem; border-bottom: 1px solid #e2e2e2; text-align: right; }
              td { white-space: nowrap; }
              th:first-child { text-align: left; }
              tbody th { font-weight: normal; }
              .missed { color: #a32000; background: #fff1ec; }
              summary { cursor: pointer; color: #005a8f; }
            </style>
            <h1>cMVBT experiments</h1>
            """;

    private final StringBuilder page = new StringBuilder(HEAD);

    private Html() {}

    public static String of(BenchReport report) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Html html = new Html();
        html.introduce(report);
        for (Findings findings : report.findings()) {
            html.describe(findings);
        }
        return html.page.append("</html>\n").toString();
    }

    private void introduce(BenchReport report) {
        page.append("<ul>\n");
        report.conditions().forEach(sentence -> element("li", sentence));
        page.append("</ul>\n<nav>\n");
        report.findings()
                .forEach(found -> page.append("<a href=\"#%1$s\">%1$s</a>\n".formatted(forHtml(found.experiment()))));
        page.append("</nav>\n");
        element("p", Table.LEGEND + " Charts show them as a mark and a bar. A logarithmic chart leaves zeros out.");
        if (!report.targets().isEmpty()) {
            element("h2", "Targets");
            element("p", report.score());
            Table.ofTargets(report.targets()).forEach(this::table);
        }
    }

    private void describe(Findings findings) throws IOException {
        page.append("<h2 id=\"%1$s\">%1$s</h2>\n".formatted(forHtml(findings.experiment())));
        element("p", findings.description());
        for (Figure figure : findings.figures()) {
            element("h3", figure.title);
            chart(figure);
            table(Table.ofValues(figure));
            page.append("<details><summary>Ratios and counts</summary>\n");
            if (figure.series().size() > 1) {
                table(Table.ofRatios(figure));
            }
            table(Table.ofCounts(figure));
            page.append("</details>\n");
        }
    }

    private void chart(Figure figure) throws IOException {
        try {
            Chart.loadFonts();
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            // Slim container images often lack fonts, which is no reason to lose the tables.
            element(
                    "p",
                    "No chart, because Java cannot draw text here. Install fontconfig and a font. (" + noFonts + ")");
            return;
        }
        page.append(
                "<img width=\"%s\" height=\"%s\" alt=\"Chart of the table below\" src=\"data:image/png;base64,%s\">\n"
                        .formatted(
                                Chart.WIDTH,
                                Chart.HEIGHT,
                                Base64.getEncoder().encodeToString(new Chart(figure).png())));
    }

    private void table(Table table) {
        page.append("<div class=\"table\"><table>");
        element("caption", table.caption());
        page.append("<thead><tr>");
        table.header().forEach(cell -> element("th", cell));
        page.append("</tr></thead><tbody>");
        for (List<String> row : table.rows()) {
            page.append("<tr>");
            element("th", row.get(0));
            for (String cell : row.subList(1, row.size())) {
                page.append(cell.endsWith(Table.MISSED) ? "<td class=\"missed\">" : "<td>")
                        .append(forHtml(cell))
                        .append("</td>");
            }
            page.append("</tr>\n");
        }
        page.append("</tbody></table></div>\n");
    }

    private void element(String tag, String text) {
        page.append("<%1$s>%2$s</%1$s>".formatted(tag, forHtml(text))).append('\n');
    }
}
