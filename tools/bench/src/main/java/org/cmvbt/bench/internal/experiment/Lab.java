package org.cmvbt.bench.internal.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.trial.Reading;

/** What an experiment works with: it starts workers here, and leaves its figures and targets here. */
final class Lab {
    /** The round whose readings are thrown away. */
    static final int WARM_UP = 0;

    static final List<Integer> UPDATE_PERCENTS = List.of(10, 20, 50, 75, 90, 100);
    static final String UPDATES = "% updates";
    static final int PAPER_WRITERS = 32;

    final BenchSettings settings;
    final Scale scale;
    final List<Figure> figures = new ArrayList<>();
    final List<SpeedTarget> targets = new ArrayList<>();
    private final Consumer<String> progress;

    Lab(BenchSettings settings, Consumer<String> progress) {
        this.settings = settings;
        this.scale = settings.scale();
        this.progress = progress;
    }

    Worker worker(String name, int heapMegabytes) {
        return new Worker(name, heapMegabytes, settings.jvmOptions(), progress);
    }

    <T> Team<T> team(List<T> members, int liveKeys) {
        return new Team<>(members, name -> worker(name, scale.heapFor(liveKeys)));
    }

    Figure figure(String title, String xLabel, String unit, Figure.Style style) {
        Figure figure = new Figure(title, xLabel, unit, style);
        figures.add(figure);
        return figure;
    }

    long millisIn(int round) {
        return round == WARM_UP ? scale.warmUpMillis() : scale.millis();
    }

    void say(String step) {
        progress.accept(step);
    }

    void sayRound(String cell, int round, int rounds) {
        say(cell + (round == WARM_UP ? ", warming up" : ", round " + round + " of " + rounds));
    }

    static void record(Figure figure, Object x, Object series, int round, Reading reading) {
        if (round != WARM_UP) {
            figure.add(new Figure.Sample(x.toString(), series.toString(), round, reading.value(), reading.count()));
        }
    }

    static String reclamation(Retention retention) {
        return retention == Retention.ALL_VERSIONS ? "reclamation off" : "reclamation on";
    }

    static String keys(int count) {
        return String.format(Locale.ROOT, "%,d keys", count);
    }
}
