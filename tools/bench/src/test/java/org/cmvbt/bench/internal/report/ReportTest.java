package org.cmvbt.bench.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static Figure figure(String rival) {
        Figure figure = new Figure("speed", "x", "units", Figure.Style.LOG_LINES);
        double[][] rounds = {{2, 1}, {30, 10}, {4, 8}};
        for (int round = 0; round < rounds.length; round++) {
            figure.add(new Figure.Sample("p", "ours", round + 1, rounds[round][0], 7));
            figure.add(new Figure.Sample("p", rival, round + 1, rounds[round][1], 7));
        }
        return figure;
    }

    private static BenchReport report(String rival) {
        Figure figure = figure(rival);
        Spread ratio = figure.ratio("p", "ours", rival);
        List<SpeedTarget> targets = List.of(
                new SpeedTarget(SpeedTarget.Goal.atLeast("easy", 2), "p", rival, ratio),
                new SpeedTarget(SpeedTarget.Goal.atLeast("hard", 2.5), "p", rival, ratio),
                new SpeedTarget(SpeedTarget.Goal.atMost("low", 1.25), "p", rival, ratio));
        return new BenchReport(
                List.of("with " + rival), List.of(new Findings("trial", "A trial.", List.of(figure), targets)));
    }

    @Test
    void ratiosAreTakenWithinEachRound() {
        assertThat(figure("theirs").ratio("p", "ours", "theirs")).isEqualTo(new Spread(2, 0.5, 3));
    }

    @Test
    void numbersHaveThreeSignificantDigits() {
        assertThat(Stream.of(0.0, 0.0012345, 0.9996, 1.0, 12.34, 123456.0, Double.NaN)
                        .map(Spread::format))
                .containsExactly("0", "0.00123", "1.00", "1.00", "12.3", "123,000", "n/a");
    }

    @Test
    void summaryMarksEachMissedTarget() {
        assertThat(Markdown.of(report("theirs")))
                .contains("1 of 3 ratios meet", "| 2.00 (0.500–3.00) |", "| 2.00 (0.500–3.00), missed |");
    }

    @Test
    void csvHasEverySample() throws IOException {
        StringWriter csv = new StringWriter();

        Csv.writeSamples(report("a, b"), csv);

        assertThat(csv.toString().lines()).hasSize(7).contains("trial,speed,x,p,\"a, b\",2,10.0,units,7");
    }

    @Test
    void pageHoldsItsChartAndShowsTextAsText() throws IOException {
        assertThat(Html.of(report("<script>")))
                .contains("&lt;script&gt;", "src=\"data:image/png;base64,iVBOR")
                .doesNotContain("<script", "http:", "https:");
    }
}
