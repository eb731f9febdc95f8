package org.cmvbt.jmm.internal.tree;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.jmm.internal.schedule.Exploration.Telling;
import org.cmvbt.jmm.internal.schedule.Explorer;
import org.cmvbt.jmm.internal.schedule.Schedule;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.cmvbt.scenarios.internal.generated.Races;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** Explores scenarios, one on each core, up to the first in their order that has a finding. */
public final class Check {
    /** A scenario, and an execution of it that goes wrong. */
    public record Finding(Scenario scenario, Telling telling) {}

    /**
     * The outcome.
     *
     * @param doubt why the lack of a finding shows nothing
     */
    public record Result(
            List<Group> groups,
            @Nullable Finding finding,
            @Nullable String doubt) {
        public int scenarios() {
            return groups.stream().mapToInt(Group::scenarios).sum();
        }

        public long executions() {
            return groups.stream().mapToLong(Group::executions).sum();
        }
    }

    /** More scenarios than this are first glimpsed at, so that a shallow fault in a late one is found soon. */
    private static final int MANY = 100;

    private final RewrittenLibrary subject;
    private final Agenda agenda;
    private final Profile profile;
    private final IntConsumer progress;
    private final AtomicLong next = new AtomicLong();
    private final long began = System.nanoTime();

    // Guarded by this.
    private final Map<String, Group> groups = new TreeMap<>();
    private @Nullable Finding finding;
    private @Nullable String doubt;
    private int done;

    /** The index of the first scenario that is known to fail. Later ones no longer matter. */
    private volatile long firstFailure;

    private Check(RewrittenLibrary subject, Agenda agenda, Profile profile, IntConsumer progress) {
        this.subject = subject;
        this.agenda = agenda;
        this.profile = profile;
        this.progress = progress;
        firstFailure = agenda.size();
    }

    /** Tells the listener how many scenarios are done. */
    public static Result of(RewrittenLibrary subject, Agenda agenda, Profile profile, IntConsumer progress) {
        if (profile != Profile.BRIEF && agenda.scenarios().size() > MANY) {
            Result glimpse = run(subject, Agenda.of(agenda.scenarios()), Profile.GLIMPSE, done -> {});
            if (glimpse.finding() != null) {
                return glimpse;
            }
        }
        return run(subject, agenda, profile, progress);
    }

    private static Result run(RewrittenLibrary subject, Agenda agenda, Profile profile, IntConsumer progress) {
        Check check = new Check(subject, agenda, profile, progress);
        Stream.generate(() -> CompletableFuture.runAsync(check::work, task -> new Thread(task).start()))
                .limit(Runtime.getRuntime().availableProcessors())
                .toList()
                .forEach(CompletableFuture::join);
        return check.result();
    }

    /** Runs one execution again. It may throw {@link NoVerdictException}. */
    public static Telling replay(RewrittenLibrary subject, Scenario scenario, Schedule schedule) {
        return new Explorer(new TreeProgram(subject, scenario)).replay(schedule);
    }

    private void work() {
        for (long index = next.getAndIncrement();
                index < firstFailure && (index == 0 || hasTime());
                index = next.getAndIncrement()) {
            explore(index);
        }
    }

    private boolean hasTime() {
        return Duration.ofNanos(System.nanoTime() - began).compareTo(agenda.time()) < 0;
    }

    private void explore(long index) {
        Scenario scenario = agenda.get(index);
        TreeProgram program = new TreeProgram(subject, scenario);
        try {
            Profile.Searched searched = profile.search(new Explorer(program), scenario, () -> index < firstFailure);
            record(scenario, searched, program.steps);
            Telling found = searched.exploration().finding();
            if (found != null) {
                fail(index, new Finding(scenario, found));
            }
        } catch (NoVerdictException e) {
            doubt(scenario.name() + ": " + e.getMessage());
        }
    }

    private synchronized void record(Scenario scenario, Profile.Searched searched, Set<Step> steps) {
        groups.computeIfAbsent(scenario.group(), Group::new).add(searched, steps);
        progress.accept(++done);
    }

    private synchronized void fail(long index, Finding found) {
        if (index < firstFailure) {
            firstFailure = index;
            finding = found;
        }
    }

    /** The others go on, since one that does not meet the same obstacle may still have a finding. */
    private synchronized void doubt(String reason) {
        doubt = doubt == null || reason.compareTo(doubt) < 0 ? reason : doubt;
    }

    private synchronized Result result() {
        if (finding == null) {
            groups.values().stream()
                    .filter(group -> group.scenarios()
                            >= (group.name().equals(Races.GROUP)
                                    ? Profile.BRIEF.races
                                    : Scenarios.sizeOf(group.name())))
                    .forEach(this::requireItsPoint);
        }
        boolean isWhole = finding != null && finding.scenario().name().matches(Races.GROUP + "/\\d+");
        return new Result(
                List.copyOf(groups.values()),
                isWhole ? RaceShrinker.shrink(subject, requireNonNull(finding)) : finding,
                finding == null ? doubt : null);
    }

    private void requireItsPoint(Group group) {
        Set<Step> missed = new TreeSet<>(Scenarios.pointOf(group.name()));
        missed.removeAll(group.steps);
        if (!missed.isEmpty()) {
            doubt("the group " + group.name() + " misses its point: no thread took the steps " + missed);
        }
    }
}
