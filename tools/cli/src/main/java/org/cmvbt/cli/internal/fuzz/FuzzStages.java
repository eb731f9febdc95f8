package org.cmvbt.cli.internal.fuzz;

import static java.util.Objects.requireNonNull;
import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;
import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.interleaved.InterleavingTarget;
import org.cmvbt.kit.internal.interleaved.ShortScripts;
import org.cmvbt.kit.internal.sequential.StepFile;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.FuzzTrial;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Repeats;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Shape;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The work of a job: short interleavings, one thread, and many, or else the saved failures. It ends at the first finding. */
final class FuzzStages {
    private final FuzzJob job;
    private final FuzzTargets<?> targets;
    private final Fuzzer.Progress progress;
    private final List<SavedFailure> known;
    private final Duration timeout;
    private final @Nullable Abilities abilities;
    private final FuzzReport report;

    FuzzStages(FuzzJob job, FuzzTargets<?> targets, Fuzzer.Progress progress) throws InterruptedException {
        this.job = job;
        this.targets = targets;
        this.progress = progress;
        known = List.copyOf(FuzzJob.read("--known", job.known()).values());
        timeout = Duration.ofSeconds(job.timeout());
        Subject subject = targets.subject();
        if (subject == null) {
            abilities = null;
            report = new FuzzReport(job, job.name());
        } else {
            // This also loads the store's code, which should not count against the time.
            progress.creating(subject.source());
            abilities = new ConcurrentTarget.Terms(() -> false, job.grace(), progress).attend(subject::abilities);
            report = new FuzzReport(job, subject.version(), abilities);
        }
    }

    Report run() throws InterruptedException {
        try {
            return (job.replay().isEmpty() ? search() : replay()).orElseGet(report::withoutAFinding);
        } catch (NoVerdictException e) {
            return report.undecided(String.valueOf(e.getMessage()));
        }
    }

    /** Interleavings get up to a third of the time. Races are the rarer finds, so many threads get two thirds of the rest. */
    private Optional<Report> search() throws InterruptedException {
        Duration left = Duration.ofSeconds(job.seconds());
        if (abilities != null && abilities.transactional() && !job.crash()) {
            Duration third = left.dividedBy(3);
            Fuzzer.Report interleaved =
                    Fuzzer.run(ShortScripts.trials(interleavings(), job.seed()), campaign(third), progress);
            Optional<Report> finding = report.addInterleavings(interleaved);
            if (finding.isPresent()) {
                return finding;
            }
            left = left.minus(Collections.min(List.of(third, interleaved.elapsed())));
        }
        Duration alone = job.threads() == 0 ? left : left.dividedBy(3);
        Optional<Report> finding = report.addOneThread(Fuzzer.run(targets.targets(), campaign(alone), progress));
        if (finding.isPresent() || job.threads() == 0) {
            return finding;
        }
        progress.note("now on up to " + job.threads() + " threads");
        return report.addManyThreads(
                ConcurrentFuzzer.run(targets.arena(), job.threads(), campaign(left.minus(alone)), progress));
    }

    private Optional<Report> replay() throws InterruptedException {
        for (Map.Entry<Path, SavedFailure> file :
                FuzzJob.read("--replay", job.replay()).entrySet()) {
            progress.note("replaying " + Words.printable(file.getKey().toString()));
            Optional<Report> finding = file.getValue().mode() == SavedFailure.Mode.MANY_THREADS
                    ? report.addReplay(
                            file.getKey(),
                            ConcurrentFuzzer.repeat(
                                    targets.arena(),
                                    shape(file),
                                    campaign(Duration.ofSeconds(job.seconds())),
                                    progress))
                    : report.addReplay(file.getKey(), replaySteps(file));
            if (finding.isPresent()) {
                return finding;
            }
        }
        return Optional.empty();
    }

    private static Shape shape(Map.Entry<Path, SavedFailure> file) {
        JsonNode input = file.getValue().input();
        Shape shape = new Shape(
                input.path("threads").asInt(),
                input.path("operations").asInt(),
                input.path("seed").asLong());
        requireRange("--replay: " + file.getKey() + ": threads", shape.threads(), 1, ConcurrentFuzzer.MOST_THREADS);
        requireRange("--replay: " + file.getKey() + ": operations", shape.operations(), 1, 1_000_000);
        return shape;
    }

    /** The steps are made whole however long that takes, and again while there is time, since a failure may depend on timing. */
    private Fuzzer.Report replaySteps(Map.Entry<Path, SavedFailure> file) throws InterruptedException {
        String place = "--replay: " + file.getKey() + ": ";
        List<StoreStep> steps;
        try {
            steps = StepFile.read(file.getValue().input());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(place + e.getMessage());
        }
        if (abilities == null) {
            throw new BadInputException(
                    place + "its steps are for a store; name that with --jdbc, --command or --class");
        }
        boolean interleaved = file.getValue().mode() == SavedFailure.Mode.INTERLEAVED;
        List<StoreStep> calls = steps.stream().map(StoreStep::call).toList();
        refuseIf(!calls.equals(steps) && !job.crash(), place + "it kills the store, so add --crash");
        refuseIf(interleaved && !abilities.transactional(), place + "it needs a store with transactions");
        refuseIf(calls.contains(Chore.MAINTAIN) && !abilities.maintains(), place + "it needs a store with maintenance");
        refuseIf(calls.contains(Chore.REOPEN) && !abilities.reopens(), place + "it needs a store that can be reopened");
        FuzzTrial<StoreStep> trial = new FuzzTrial<>(
                interleaved ? interleavings().patient() : interleavings().oneThread(), steps, null);
        Duration time = Duration.ofSeconds(job.seconds());
        BooleanSupplier timeIsUp = Fuzzer.after(time);
        int most = calls.equals(steps) ? Repeats.MOST_TRIES : Integer.MAX_VALUE;
        return Fuzzer.run(
                IntStream.iterate(
                                0,
                                tries -> tries == 0 || (tries < most && !timeIsUp.getAsBoolean()),
                                tries -> tries + 1)
                        .mapToObj(tries -> trial)
                        .iterator(),
                new Fuzzer.Campaign(
                        job.seed(),
                        Math.max(steps.size(), job.operations()),
                        Duration.ofSeconds(FuzzJob.UNLIMITED),
                        timeout,
                        known,
                        time),
                progress);
    }

    private InterleavingTarget interleavings() {
        return new InterleavingTarget(new StoreTarget(requireNonNull(targets.subject())), timeout);
    }

    private Fuzzer.Campaign campaign(Duration duration) {
        return new Fuzzer.Campaign(job.seed(), job.operations(), duration, timeout, known, null);
    }
}
