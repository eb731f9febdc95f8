package org.cmvbt.bench.internal.report;

import java.io.IOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The results as CSV. */
public final class Csv {
    private Csv() {}

    /** One line for each sample, unrounded. */
    public static void writeSamples(BenchReport report, Writer out) throws IOException {
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        csv.printRecord("experiment", "figure", "x_label", "x", "series", "round", "value", "unit", "count");
        for (Findings findings : report.findings()) {
            for (Figure figure : findings.figures()) {
                for (Figure.Sample sample : figure.samples()) {
                    csv.printRecord(
                            findings.experiment(),
                            figure.title(),
                            figure.xLabel(),
                            sample.x(),
                            sample.series(),
                            sample.round(),
                            sample.value(),
                            figure.unit(),
                            sample.count());
                }
            }
        }
        csv.flush();
    }

    public static void writeTargets(BenchReport report, Writer out) throws IOException {
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        csv.printRecord(SpeedTarget.COLUMNS);
        for (SpeedTarget target : report.targets()) {
            csv.printRecord(target.values());
        }
        csv.flush();
    }
}
