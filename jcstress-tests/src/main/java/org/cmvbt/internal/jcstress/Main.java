package org.cmvbt.internal.jcstress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;

/**
 * Runs the races against whichever tree comes first on the class path, and stops after the first test that fails.
 *
 * <pre>
 * java [-Dcmvbt.seconds=N] [-Dcmvbt.out=DIR] -cp ... org.cmvbt.internal.jcstress.Main quick|deep [PART-OF-A-NAME...]
 * </pre>
 *
 * It exits with 0 if everything holds, 1 for a violation, 2 for bad usage and 3 if it reached no verdict.
 */
public final class Main {
    private static final String DEEP_SECONDS = "900";

    private Main() {}

    public static void main(String[] args) {
        int status;
        try {
            status = run(List.of(args));
        } catch (IOException | InterruptedException | RuntimeException | Error crash) {
            // Left uncaught it would exit with 1, and pass for a violation.
            System.out.println("NO VERDICT: " + crash);
            status = 3;
        }
        System.exit(status);
    }

    private static int run(List<String> args) throws IOException, InterruptedException {
        String seconds = System.getProperty("cmvbt.seconds", DEEP_SECONDS);
        if (args.isEmpty() || !Set.of("quick", "deep").contains(args.get(0)) || !seconds.matches("[0-9]{1,9}")) {
            System.err.println("usage: java [-Dcmvbt.seconds=N] [-Dcmvbt.out=DIR] ... quick|deep [PART-OF-A-NAME...]");
            return 2;
        }
        List<String> words = args.subList(1, args.size());
        SortedSet<String> chosen = Profile.testsMatching(words);
        Profile profile =
                args.get(0).equals("deep") ? Profile.deep(chosen, Long.parseLong(seconds)) : Profile.quick(chosen);
        if (profile.tests().isEmpty()
                || words.stream()
                        .anyMatch(word -> Profile.testsMatching(List.of(word)).isEmpty())) {
            System.err.println("not all of " + words + " match a test of this profile; the tests are:");
            Profile.testsMatching(List.of()).forEach(System.err::println);
            return 2;
        }
        Path out = Path.of(System.getProperty("cmvbt.out", System.getProperty("java.io.tmpdir")));
        return runOneByOne(profile, Files.createTempDirectory(Files.createDirectories(out), "jcstress-"));
    }

    private static int runOneByOne(Profile profile, Path out) throws IOException, InterruptedException {
        System.out.printf(
                "%d tests, %d forks each; reports in %s%n", profile.tests().size(), profile.forks(), out);
        boolean doubtful = false;
        long samples = 0;
        for (String test : profile.tests()) {
            Profile single = profile.only(test);
            List<Observation> observations = Harness.run(single, Files.createDirectory(out.resolve(test)));
            long sampled = observations.stream().mapToLong(Observation::samples).sum();
            samples += sampled;
            System.out.printf("%s: %,d samples%n", test, sampled);
            Verdict verdict = Verdict.of(single.tests(), observations);
            if (!verdict.violations().isEmpty()) {
                verdict.violations().forEach(violation -> System.out.println("VIOLATED: " + violation));
                return 1;
            }
            verdict.doubts().forEach(doubt -> System.out.println("NO VERDICT: " + doubt));
            doubtful |= !verdict.doubts().isEmpty();
        }
        if (doubtful) {
            return 3;
        }
        System.out.printf("HOLDS: %d tests, %,d samples%n", profile.tests().size(), samples);
        return 0;
    }
}
