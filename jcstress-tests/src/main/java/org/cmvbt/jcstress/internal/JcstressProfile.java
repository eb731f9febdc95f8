package org.cmvbt.jcstress.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * How hard jcstress tries.
 *
 * @param forks how often each test is run in a new JVM
 * @param millis how long each of them samples each race of the test
 * @param stressed whether the compiler shuffles whatever it is allowed to, differently in each JVM
 */
record JcstressProfile(SortedSet<String> tests, int forks, long millis, boolean stressed) {
    private static final long QUICK_MILLIS = 600;
    private static final long DEEP_MILLIS = 2_000;

    /** About what it takes to start a JVM and compile a test. */
    private static final long MILLIS_PER_JVM = 2_500;

    /** About what jcstress takes to find out what the JVM can do. */
    private static final long MILLIS_PER_START = 5_000;

    private static final String SHUFFLE_CANARY = Canaries.PlainPublication.class.getCanonicalName();

    /** Most shuffles happen to leave that canary's stores in order, so it gets many short JVMs on any budget. */
    private static final int SHUFFLE_CANARY_JVMS = 32;

    /** These tests draw one of so many races for each sample, and get that many times as long. */
    private static final Map<String, Integer> RACES = Map.of(
            PublicationRaces.class.getName(), PublicationRaces.SHAPES.size(),
            ReclamationRaces.class.getName(), ReclamationRaces.RIVALS.size());

    private static final String C2_ONLY = "-XX:-TieredCompilation";
    private static final String SHUFFLE =
            "-XX:+UnlockDiagnosticVMOptions -XX:+StressLCM -XX:+StressGCM -XX:+StressIGVN -XX:+StressCCP";

    static JcstressProfile quick(SortedSet<String> tests) {
        SortedSet<String> unstressed = new TreeSet<>(tests);
        unstressed.remove(SHUFFLE_CANARY);
        return new JcstressProfile(unstressed, 1, QUICK_MILLIS, false);
    }

    /** Spends the time on more JVMs rather than longer ones, since each compiles the tree in its own way. */
    static JcstressProfile deep(SortedSet<String> tests, long seconds) {
        long millisPerFork = tests.stream()
                .mapToLong(test -> MILLIS_PER_JVM + DEEP_MILLIS * racesIn(test))
                .sum();
        long forks = (1_000 * seconds - MILLIS_PER_START * tests.size()) / Math.max(1, millisPerFork);
        return new JcstressProfile(tests, (int) Math.max(1, forks), DEEP_MILLIS, true);
    }

    /** The part of this profile that concerns one test. */
    JcstressProfile only(String test) {
        SortedSet<String> one = new TreeSet<>(List.of(test));
        return test.equals(SHUFFLE_CANARY)
                ? new JcstressProfile(one, SHUFFLE_CANARY_JVMS, QUICK_MILLIS, stressed)
                : new JcstressProfile(one, forks, millis, stressed);
    }

    /** The tests whose names contain any of the words, or with no words all of them. */
    static SortedSet<String> testsMatching(List<String> words) {
        SortedSet<String> tests = new TreeSet<>(TestList.tests());
        tests.removeIf(test -> !words.isEmpty() && words.stream().noneMatch(test::contains));
        return tests;
    }

    static int racesIn(String test) {
        return RACES.getOrDefault(test, 1);
    }

    /** jcstress gives all tests of a run the same time, so that is the longest which any of them needs. */
    List<String> arguments() {
        int races = tests.stream().mapToInt(JcstressProfile::racesIn).max().orElse(1);
        List<String> arguments = new ArrayList<>(
                List.of("-m quick -c 2 -sc false -af NONE -pth false -strideCount 4 -iters 1 -fsm 1".split(" ")));
        arguments.addAll(List.of("-f", String.valueOf(forks), "-time", String.valueOf(millis * races)));
        arguments.addAll(List.of("-t", "^(" + String.join("|", tests) + ")$"));
        arguments.addAll(List.of("-jvmArgs", C2_ONLY + " " + (stressed ? SHUFFLE : String.join(" ", ChildJvm.LEAN))));
        return arguments;
    }
}
