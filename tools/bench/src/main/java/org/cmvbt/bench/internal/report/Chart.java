package org.cmvbt.bench.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a figure: a mark at each median, and a bar from the lowest round to the highest. */
final class Chart {
    static final int WIDTH = 900;
    static final int HEIGHT = 340;

    /** Okabe and Ito's colours, which stay apart for colour-blind readers. Each series has its own mark as well. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private static final int PIXELS_PER_POINT = 2;
    private static final double SERIES_GAP = 0.08;

    private final Figure figure;
    private final boolean joined;
    private final boolean logarithmic;
    private final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    Chart(Figure figure) {
        this.figure = figure;
        joined = figure.style() == Figure.Style.LINES || figure.style() == Figure.Style.LOG_LINES;
        logarithmic = (figure.style() == Figure.Style.LOG_LINES || figure.style() == Figure.Style.LOG_POINTS)
                && figure.samples().stream().anyMatch(sample -> sample.value() > 0);
    }

    /** Fails if there are none. What it throws depends on the version of Java. */
    static void loadFonts() {
        new Font(Font.SANS_SERIF, Font.PLAIN, 1).getStringBounds("0", new FontRenderContext(null, false, false));
    }

    byte[] png() throws IOException {
        XYPlot plot = new XYPlot(data(), xAxis(), yAxis(), renderer());
        plot.setDomainGridlinesVisible(false);
        plot.setOutlineVisible(false);
        JFreeChart chart = new JFreeChart(null, font, plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(font);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ChartUtils.writeScaledChartAsPNG(png, chart, WIDTH, HEIGHT, PIXELS_PER_POINT, PIXELS_PER_POINT);
        return png.toByteArray();
    }

    private YIntervalSeriesCollection data() {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        List<String> names = figure.series();
        List<String> positions = figure.positions();
        for (int s = 0; s < names.size(); s++) {
            YIntervalSeries series = new YIntervalSeries(names.get(s));
            double shift = joined ? 0 : SERIES_GAP * (s - (names.size() - 1) / 2.0);
            for (int p = 0; p < positions.size(); p++) {
                Spread spread = figure.spread(positions.get(p), names.get(s)).orElse(null);
                // A logarithmic axis has no place for zero.
                if (spread != null && (!logarithmic || spread.median() > 0)) {
                    double lowest = logarithmic && spread.lowest() == 0 ? spread.median() : spread.lowest();
                    series.add(p + shift, spread.median(), lowest, spread.highest());
                }
            }
            data.addSeries(series);
        }
        return data;
    }

    private XYErrorRenderer renderer() {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setDefaultLinesVisible(joined);
        for (int s = 0; s < figure.series().size(); s++) {
            renderer.setSeriesPaint(s, new Color(COLOURS[s % COLOURS.length]));
            renderer.setSeriesStroke(s, new BasicStroke(1.5f));
        }
        return renderer;
    }

    private ValueAxis xAxis() {
        SymbolAxis axis = new SymbolAxis(figure.xLabel(), figure.positions().toArray(String[]::new));
        axis.setGridBandsVisible(!joined);
        axis.setRange(-0.5, figure.positions().size() - 0.5);
        return styled(axis);
    }

    private ValueAxis yAxis() {
        DecimalFormat format = new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
        if (!logarithmic) {
            NumberAxis axis = new NumberAxis(figure.unit());
            axis.setNumberFormatOverride(format);
            return styled(axis);
        }
        DoubleSummaryStatistics values = figure.samples().stream()
                .mapToDouble(Figure.Sample::value)
                .filter(value -> value > 0)
                .summaryStatistics();
        LogAxis axis = new LogAxis(figure.unit() + " (log scale)");
        // Whole powers of ten, and a little more so that the outermost labels are drawn.
        axis.setRange(new Range(
                0.9 * Math.pow(10, Math.floor(Math.log10(values.getMin()))),
                1.1 * Math.pow(10, Math.ceil(Math.log10(values.getMax())))));
        axis.setTickUnit(new NumberTickUnit(1, format, 9));
        axis.setMinorTickMarksVisible(true);
        axis.setNumberFormatOverride(format);
        return styled(axis);
    }

    private ValueAxis styled(ValueAxis axis) {
        axis.setLabelFont(font);
        axis.setTickLabelFont(font);
        return axis;
    }
}
