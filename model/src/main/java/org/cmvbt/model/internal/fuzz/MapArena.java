package org.cmvbt.model.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.model.internal.driver.Driver;
import org.cmvbt.model.internal.driver.Finding;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.Recording;
import org.cmvbt.model.internal.driver.Settings;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.HistoryFile;
import org.cmvbt.model.internal.history.HistoryWriter;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.TimelinePage;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.workload.Generator;

/** The concurrent check of {@code cmvbt run}, on any of some maps. A shape's threads write, and half as many more read. */
public record MapArena(List<Subject> subjects) implements Arena {
    @Override
    public Round run(Shape shape, Terms terms) throws InterruptedException {
        SplittableRandom random = new SplittableRandom(shape.seed());
        Subject subject = subjects.get(random.nextInt(subjects.size()));
        Generator.Recipe recipe =
                new Generator.Recipe(shape.operations(), random.nextInt(20, 90), random.nextInt(3) * 0.6, shape.seed());
        Settings settings = new Settings(
                shape.threads(),
                (shape.threads() + 1) / 2,
                shape.seed(),
                subject.keepsAllVersions() ? Retention.ALL_VERSIONS : Retention.OPEN_SNAPSHOTS,
                Settings.Scans.LISTED,
                terms.patience());
        terms.progress().creating(subject.source());
        MultiversionMap<Long, Long> map = terms.attend(subject::create);
        terms.progress().calling(0, () -> "// a run of " + Race.size(shape));
        Recording<Long, Long> recording;
        try {
            recording = Driver.drive(map, Generator.stress(recipe), settings, written -> {});
        } catch (MapFailure failure) {
            // The map stays open, since a thread may still be in it.
            return new Round(0, Optional.of(Breach.of(subject.source(), failure)));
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

    private static Breach breach(Subject subject, History<Long, Long> history, Finding<Long, Long> found) {
        return new Breach(
                Counterexample.Finding.WRONG_ANSWER,
                subject.source(),
                found.rule(),
                found.explanation(),
                found.evidence(history.notation()),
                out -> HistoryWriter.write(history, out),
                "",
                out -> out.write(page(history, found)));
    }

    /** Judges the history as it is saved, so that the page can name its lines. */
    private static String page(History<Long, Long> history, Finding<Long, Long> found) throws IOException {
        StringWriter text = new StringWriter();
        HistoryWriter.write(history, text);
        HistoryFile file =
                HistoryFile.read(new ByteArrayInputStream(text.toString().getBytes(UTF_8)));
        Optional<Violation<Object, Object>> violation = Judge.judge(file.history());
        return violation.isPresent()
                ? TimelinePage.violated(Breach.HISTORY, file, violation.get(), List.of())
                : Breach.page(found.rule(), Breach.HISTORY, found.explanation());
    }
}
