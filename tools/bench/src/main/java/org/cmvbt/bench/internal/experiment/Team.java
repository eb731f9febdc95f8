package org.cmvbt.bench.internal.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.Session;
import org.cmvbt.bench.internal.trial.Trial;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** One worker for each member of a comparison. While one is measured the others wait for input and use no core. */
final class Team<T> implements AutoCloseable {
    /** Where one reading of a trial goes. Each member is a series there. */
    record Cell(Figure figure, Object x) {}

    private final Map<T, Worker> workers = new LinkedHashMap<>();

    Team(List<T> members, Function<String, Worker> start) {
        try {
            members.forEach(member -> workers.put(member, start.apply(member.toString())));
            runEverywhere(member -> new Session.Idle());
        } catch (NoVerdictException e) {
            close();
            throw e;
        }
    }

    /** Runs trials that are not timed, all at once, and waits until no worker uses a core any more. */
    void prepare(Function<T, Trial> trial) {
        runEverywhere(trial);
        runEverywhere(member -> new Session.Idle());
    }

    private void runEverywhere(Function<T, Trial> trial) {
        workers.forEach((member, worker) -> worker.send(trial.apply(member)));
        workers.values().forEach(Worker::receive);
    }

    List<Reading> run(T member, Trial trial) {
        return requireNonNull(workers.get(member)).run(trial);
    }

    /**
     * Runs a trial for one member after another, beginning with a different one in each round. Its first reading goes to
     * the first cell, and so on.
     */
    void measure(int round, Function<T, Trial> trial, Cell... cells) {
        List<T> order = new ArrayList<>(workers.keySet());
        Collections.rotate(order, round);
        Map<T, List<Reading>> readings = new HashMap<>();
        order.forEach(member -> readings.put(member, run(member, trial.apply(member))));
        for (int i = 0; i < cells.length; i++) {
            for (T member : workers.keySet()) {
                Reading reading = requireNonNull(readings.get(member)).get(i);
                Lab.record(cells[i].figure, cells[i].x, member, round, reading);
            }
        }
    }

    @Override
    public void close() {
        workers.values().forEach(Worker::close);
    }
}
