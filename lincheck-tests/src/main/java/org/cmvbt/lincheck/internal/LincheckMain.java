package org.cmvbt.lincheck.internal;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Runs scenarios against whichever tree comes first on the class path, and stops at the first violation.
 *
 * <pre>
 * java [-Dcmvbt.seconds=N] [-Dcmvbt.seed=N] -cp ... org.cmvbt.lincheck.internal.LincheckMain quick|deep [PART-OF-A-NAME...]
 * </pre>
 *
 * It exits with 0 if everything holds, 1 for a violation, 2 for bad usage and 3 if it reached no verdict.
 */
public final class LincheckMain {
    private static final String DEEP_SECONDS = "2760";
    private static final String NUMBER = "[0-9]{1,9}";

    private LincheckMain() {}

    public static void main(String[] args) {
        String seconds = System.getProperty("cmvbt.seconds", DEEP_SECONDS);
        String seed = System.getProperty("cmvbt.seed", "0");
        List<String> words = Stream.of(args).skip(1).toList();
        if (args.length == 0
                || !args[0].matches("quick|deep")
                || !seconds.matches(NUMBER)
                || !seed.matches(NUMBER)
                || words.stream().anyMatch(word -> matching(word).isEmpty())) {
            System.err.println(
                    "usage: java [-Dcmvbt.seconds=N] [-Dcmvbt.seed=N] ... quick|deep [PART-OF-A-NAME...]; the names are random/SEED and:");
            Choices.all().forEach(choice -> System.err.println(choice.name()));
            System.exit(Verdict.BAD_INPUT);
        }
        Conclusion.exitAfter(() -> {
            List<Choice> chosen = words.isEmpty()
                    ? Choices.all()
                    : words.stream()
                            .flatMap(word -> matching(word).stream())
                            .distinct()
                            .toList();
            return check(
                    args[0].equals("deep")
                            ? new DeepPlan(chosen, Duration.ofSeconds(Long.parseLong(seconds)), Long.parseLong(seed))
                            : null,
                    chosen);
        });
    }

    private static List<Choice> matching(String word) {
        return word.matches(Choice.RANDOM + NUMBER)
                ? List.of(Choices.random(Long.parseLong(word.substring(Choice.RANDOM.length()))))
                : Choices.all().stream()
                        .filter(scenario -> scenario.name().contains(word))
                        .toList();
    }

    /** Follows the plan, or without one the quick profile. */
    private static Conclusion check(@Nullable DeepPlan plan, List<Choice> chosen) {
        Iterator<Batch> batches = plan == null
                ? Batch.quick(chosen).iterator()
                : Stream.generate(plan::next)
                        .takeWhile(Optional::isPresent)
                        .map(Optional::orElseThrow)
                        .iterator();
        Conclusion doubt = null;
        long runs = 0;
        long schedules = 0;
        while (batches.hasNext()) {
            Batch batch = batches.next();
            long start = System.nanoTime();
            LincheckRunner.Result result = batch.check();
            Duration took = Duration.ofNanos(System.nanoTime() - start);
            System.out.printf(
                    "%s: %s after %,d runs, %,d schedules and %d s%n",
                    batch, result.verdict(), result.runs(), result.schedules(), took.toSeconds());
            runs += result.runs();
            schedules += result.schedules();
            if (result.verdict() == Verdict.VIOLATED) {
                return result.conclusion();
            } else if (result.verdict() == Verdict.UNDECIDED) {
                doubt = result.conclusion();
            } else if (plan != null) {
                plan.measured(batch.mode(), result.runs(), took);
            }
        }
        return doubt != null
                ? doubt
                : new Conclusion(Verdict.HOLDS, "%,d runs, with %,d distinct schedules".formatted(runs, schedules));
    }
}
