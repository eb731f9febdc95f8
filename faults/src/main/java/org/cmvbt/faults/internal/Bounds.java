package org.cmvbt.faults.internal;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How much each checker does before it lets a tree pass. Bounds count work and not time, except for jcstress. */
public enum Bounds {
    /** Small enough for a matrix of the whole catalogue. */
    SMALL(Duration.ofMinutes(3), List.of("-XX:TieredStopAtLevel=1")),
    /** For a patch that the small bounds did not refute. Lincheck, jcstress and the link do what they do in the build. */
    FULL(Duration.ofMinutes(20), List.of());

    /** One or two of each kind: a split, a merge, reuse, visibility and transactions. */
    private static final List<String> SCENARIOS = List.of(
            "version-split/same-leaf/open",
            "merge-right/sibling/open",
            "inner-root-split/refill/open",
            "visibility/stable/open",
            "recycle/writer/open",
            "recycle/scan/open",
            "recycle/snapshot-at-held/open",
            "visibility/monotone/open",
            "transactions/audit/only");

    /** A test takes 8 s. This one is about the reordering that x86 can show. */
    private static final List<String> RACES = List.of("CommitIsNotOvertaken");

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
    record Task(Program program, List<String> commands, String summary) {}

    Task task(Checker checker) {
        boolean small = this == SMALL;
        return switch (checker) {
            case FUZZ -> fuzz(small ? 200_000 : 5_000_000);
            case JMM ->
                small
                        ? new Task(Program.JMM, List.of("jmm --brief"), "the brief profile")
                        : new Task(Program.JMM, List.of("jmm"), "the standard profile");
            case STRESS -> small ? stress(30_000, "5 --pauses") : stress(300_000, "5", "16", "125", "5 --pauses");
            case LINCHECK -> quickProfile(Program.LINCHECK, small ? SCENARIOS : List.of(), "scenario");
            case JCSTRESS -> quickProfile(Program.JCSTRESS, small ? RACES : List.of(), "test");
            case TLC -> small ? link(40, 20) : link(1000, 200);
        };
    }

    /** One of the scenarios or tests that the matrix runs. */
    static Task partOfMatrix(Checker checker, String name) {
        if (checker == Checker.JMM) {
            return new Task(Program.CMVBT, List.of("jmm " + name), "1 scenario of the standard profile");
        }
        if (checker == Checker.LINCHECK && SCENARIOS.contains(name)) {
            return quickProfile(Program.LINCHECK, List.of(name), "scenario");
        }
        if (checker == Checker.JCSTRESS && RACES.contains(name)) {
            return quickProfile(Program.JCSTRESS, List.of(name), "test");
        }
        throw new IllegalArgumentException(name + " is not within the small bounds of " + checker);
    }

    private static Task fuzz(int operations) {
        return new Task(
                Program.CMVBT,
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
                Program.CMVBT,
                commands,
                String.format(
                        Locale.ROOT, "%d runs of %,d writes, with 8 writers and 4 readers", commands.size(), writes));
    }

    private static Task quickProfile(Program program, List<String> chosen, String noun) {
        return new Task(
                program,
                List.of(("quick " + String.join(" ", chosen)).strip()),
                (chosen.isEmpty() ? "all" : chosen.size()) + " " + noun + (chosen.size() == 1 ? "" : "s")
                        + " of the quick profile");
    }

    private static Task link(int behaviours, int traces) {
        return new Task(
                Program.LINK,
                List.of(behaviours + " " + traces),
                String.format(
                        Locale.ROOT, "%,d behaviours of the spec and %,d traces of the code", behaviours, traces));
    }
}
