package org.cmvbt.model.internal.fuzz.maps;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.model.internal.driver.Driver;
import org.cmvbt.model.internal.driver.DriverSettings;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.Recording;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentCounterexample;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.HistoryWriter;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.page.TimelinePage;
import org.cmvbt.model.internal.workload.Generator;

/**
 * The concurrent check of {@code cmvbt run}, on any of some maps. A shape's threads write, and half as many more read.
 *
 * @param fresh as in {@link DriverSettings}
 */
public record ConcurrentMapTarget(List<MapTarget> subjects, boolean fresh) implements ConcurrentTarget {
    @Override
    public Round run(Shape shape, Terms terms) throws InterruptedException {
        SplittableRandom random = new SplittableRandom(shape.seed());
        MapTarget subject = subjects.get(random.nextInt(subjects.size()));
        Generator.Recipe recipe =
                new Generator.Recipe(shape.operations(), random.nextInt(20, 90), random.nextInt(3) * 0.6, shape.seed());
        terms.progress().creating(subject.source());
        MultiversionMap<Long, Long> map = terms.attend(subject::create);
        DriverSettings settings = new DriverSettings(
                shape.threads(),
                (shape.threads() + 1) / 2,
                shape.seed(),
                subject.keepsAllVersions() ? Retention.ALL_VERSIONS : Retention.OPEN_SNAPSHOTS,
                fresh,
                DriverSettings.Scans.LISTED,
                terms.patience());
        terms.progress().calling(0, () -> "// a run of " + ConcurrentCounterexample.size(shape));
        Recording<Long, Long> recording;
        try {
            recording = Driver.drive(map, Generator.stress(recipe), settings, written -> {});
        } catch (MapFailure failure) {
            // The map stays open, since a thread may still be in it.
            return new Round(0, Optional.of(ConcurrentFailure.of(subject.source(), failure)));
        }
        if (map instanceof AutoCloseable closeable) {
            terms.attend(() -> {
                closeable.close();
                return closeable;
            });
        }
        History<Long, Long> history = recording.history();
        return new Round(history.operations().size(), recording.check().map(found -> breach(subject, history, found)));
    }

    private static ConcurrentFailure breach(
            MapTarget subject, History<Long, Long> history, Violation<Long, Long> found) {
        return new ConcurrentFailure(
                Counterexample.Finding.WRONG_ANSWER,
                subject.source(),
                found.rule().id(),
                found.explanation(),
                found.evidence(history.notation()),
                out -> HistoryWriter.write(history, out),
                "",
                out -> out.write(TimelinePage.violated(
                        ConcurrentFailure.HISTORY,
                        found,
                        history.notation(),
                        operation -> history.indexOf(operation) + 1,
                        List.of())));
    }
}
