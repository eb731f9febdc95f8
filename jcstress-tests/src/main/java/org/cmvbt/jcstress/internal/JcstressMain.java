package org.cmvbt.jcstress.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;

/**
 * Runs the races against whichever tree comes first on the class path, and stops after the first test that fails.
 *
 * <pre>
 * java [-Dcmvbt.seconds=N] [-Dcmvbt.out=DIR] -cp ... org.cmvbt.jcstress.internal.JcstressMain quick|deep [PART-OF-A-NAME...]
 * </pre>
 *
 * It exits with 0 if everything holds, 1 for a violation, 2 for bad usage and 3 if it reached no verdict.
 */
public final class JcstressMain {
    private static final String DEEP_SECONDS = "900";

    private JcstressMain() {}

    public static void main(String[] args) {
        String seconds = System.getProperty("cmvbt.seconds", DEEP_SECONDS);
        List<String> words = Stream.of(args).skip(1).toList();
        if (args.length == 0
                || !args[0].matches("quick|deep")
                || !seconds.matches("[0-9]{1,9}")
                || words.stream()
                        .anyMatch(word ->
                                JcstressProfile.testsMatching(List.of(word)).isEmpty())) {
            System.err.println(
                    "usage: java [-Dcmvbt.seconds=N] [-Dcmvbt.out=DIR] ... quick|deep [PART-OF-A-NAME...]; the names are:");
            JcstressProfile.testsMatching(List.of()).forEach(System.err::println);
            System.exit(Verdict.BAD_INPUT);
        }
        SortedSet<String> chosen = JcstressProfile.testsMatching(words);
        JcstressProfile profile = args[0].equals("deep")
                ? JcstressProfile.deep(chosen, Long.parseLong(seconds))
                : JcstressProfile.quick(chosen);
        Path out = Path.of(System.getProperty("cmvbt.out", System.getProperty("java.io.tmpdir")));
        Conclusion.exitAfter(
                () -> runOneByOne(profile, Files.createTempDirectory(Files.createDirectories(out), "jcstress-")));
    }

    private static Conclusion runOneByOne(JcstressProfile profile, Path out) throws IOException, InterruptedException {
        System.out.printf(
                "%d tests, %d forks each; reports in %s%n", profile.tests().size(), profile.forks(), out);
        List<Observation> all = new ArrayList<>();
        for (String test : profile.tests()) {
            List<Observation> observations = Harness.run(profile.only(test), Files.createDirectory(out.resolve(test)));
            System.out.printf(
                    "%s: %,d samples%n",
                    test, observations.stream().mapToLong(Observation::samples).sum());
            all.addAll(observations);
            if (!Grading.of(List.of(test), observations).violations().isEmpty()) {
                break;
            }
        }
        Conclusion conclusion = Grading.of(profile.tests(), all).conclusion();
        String totals = "%d tests, %,d samples"
                .formatted(
                        all.size(), all.stream().mapToLong(Observation::samples).sum());
        return conclusion.verdict() == Verdict.HOLDS ? new Conclusion(Verdict.HOLDS, totals) : conclusion;
    }
}
