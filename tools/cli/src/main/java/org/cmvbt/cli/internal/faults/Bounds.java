package org.cmvbt.cli.internal.faults;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Words;

/** How much each checker does before it lets a tree pass. Bounds count work and not time, except for jcstress. */
public enum Bounds {
    /** Small enough for a matrix of the whole catalogue. */
    SMALL(Duration.ofMinutes(6), List.of("-XX:TieredStopAtLevel=1")),
    /** For a patch that the small bounds did not refute. Lincheck, jcstress and the link do what they do in the build. */
    FULL(Duration.ofMinutes(20), List.of());

    /** One or two of each kind: a split, a merge, reuse, visibility and transactions. */
    private static final List<String> SCENARIOS = List.of(
            "pairs/version-split/many-seats/insert-41+replace-40",
            "pairs/merge-right/many-seats/insert-21+update-40",
            "reuse/inner-root-split/many-seats/put-60,put-60,put-60,put-60+put-60",
            "visibility/two-leaves/",
            "reuse/both-full/many-seats/",
            "transactions/two-leaves-only/many-seats/snapshot-transfer+snapshot-audit");

    /** A test takes 8 s. This one is about a race that x86 shows within a few instructions. */
    private static final List<String> RACES = List.of("CommitAgainstOvertaking");

    /** Generated races are the most likely to refute a fault that no one has thought of. */
    private static final int FIRST_RACES = 2_000;

    /** After this long a process is ended without a verdict. It is many times what one needs. */
    final Duration patience;

    /** A short run is over before the optimizing compiler pays off. The JVMs that jcstress forks have their own. */
    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of strings.
    final List<String> jvmOptions;

    Bounds(Duration patience, List<String> jvmOptions) {
        this.patience = patience;
        this.jvmOptions = jvmOptions;
    }

    /**
     * What a checker is to do.
     *
     * @param commands the arguments of each process, to be run in turn until one does not pass
     * @param summary the same in words
     */
    record Task(List<String> commands, String summary) {}

    Task task(Checker checker) {
        boolean small = this == SMALL;
        return switch (checker) {
            case TESTS -> new Task(List.of("Test"), "all quick tests");
            case FUZZ -> fuzz(small ? 200_000 : 5_000_000);
            case JMM ->
                small
                        ? new Task(
                                List.of("jmm --brief --races " + FIRST_RACES),
                                "the brief profile, with " + Words.count(FIRST_RACES, "generated race"))
                        : new Task(
                                List.of("jmm --seed " + (FIRST_RACES + 1)),
                                "the standard profile, with new generated races");
            case STRESS -> small ? stress(30_000, "5 --pauses") : stress(300_000, "5", "16", "125", "5 --pauses");
            case LINCHECK -> quickProfile(small ? SCENARIOS : List.of(), "scenario");
            case JCSTRESS -> quickProfile(small ? RACES : List.of(), "test");
            case TLC -> small ? link(40, 20) : link(1000, 200);
        };
    }

    /** Just one scenario or test of a checker. */
    static Task only(Checker checker, String name) {
        String command = switch (checker) {
            case TESTS -> "";
            case JMM -> "jmm ";
            default -> "quick ";
        };
        return new Task(List.of(command + name), name);
    }

    private static Task fuzz(int operations) {
        return new Task(
                List.of("fuzz --seed 1 --operations " + operations),
                String.format(Locale.ROOT, "%,d operations from seed 1", operations));
    }

    /** Each setting is a capacity and perhaps more flags, and is run with each retention. */
    private static Task stress(int writes, String... settings) {
        String run = "run --seed 1 --writers 8 --readers 4 --operations " + writes + " --capacity ";
        List<String> commands = Stream.of(settings)
                .flatMap(
                        setting -> Stream.of("open", "only", "all").map(kept -> run + setting + " --retention " + kept))
                .toList();
        return new Task(
                commands,
                String.format(
                        Locale.ROOT, "%d runs of %,d writes, with 8 writers and 4 readers", commands.size(), writes));
    }

    private static Task quickProfile(List<String> chosen, String noun) {
        return new Task(
                List.of(("quick " + String.join(" ", chosen)).strip()),
                (chosen.isEmpty() ? "all" : "some") + " " + noun + "s of the quick profile");
    }

    private static Task link(int behaviours, int traces) {
        return new Task(
                List.of(behaviours + " " + traces),
                String.format(
                        Locale.ROOT, "%,d behaviours of the spec and %,d traces of the code", behaviours, traces));
    }
}
