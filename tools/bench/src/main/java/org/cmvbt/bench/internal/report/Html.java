package org.cmvbt.bench.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.owasp.encoder.Encode.forHtml;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;

/** The results as one page that needs no other file, no script and no network. */
public final class Html {
    private final StringBuilder page = new StringBuilder();

    private Html() {}

    public static String of(BenchReport report) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Html html = new Html();
        try (InputStream head = requireNonNull(Html.class.getResourceAsStream("head.html"))) {
            html.page.append(new String(head.readAllBytes(), UTF_8));
        }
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
            element("h3", figure.title());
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
        String png = Base64.getEncoder().encodeToString(new Chart(figure).png());
        page.append(
                "<img width=\"%s\" height=\"%s\" alt=\"Chart of the table below\" src=\"data:image/png;base64,%s\">\n"
                        .formatted(Chart.WIDTH, Chart.HEIGHT, png));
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
