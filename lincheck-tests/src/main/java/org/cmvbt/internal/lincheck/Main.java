package org.cmvbt.internal.lincheck;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Runs scenarios against whichever tree comes first on the class path, and stops at the first violation.
 *
 * <pre>
 * java [-Dcmvbt.seconds=N] [-Dcmvbt.seed=N] -cp ... org.cmvbt.internal.lincheck.Main quick|deep [PART-OF-A-NAME...]
 * </pre>
 *
 * It exits with 0 if everything holds, 1 for a violation, 2 for bad usage and 3 if it reached no verdict.
 */
public final class Main {
    private static final String DEEP_SECONDS = "2760";
    private static final String NUMBER = "[0-9]{1,9}";

    private final long began = System.nanoTime();
    private long runs;
    private long schedules;
    private boolean doubtful;

    private Main() {}

    public static void main(String[] args) {
        int status;
        try {
            status = new Main().run(List.of(args));
        } catch (RuntimeException | Error crash) {
            // Left uncaught it would exit with 1, and pass for a violation.
            System.out.println("NO VERDICT: " + crash);
            status = 3;
        }
        System.exit(status);
    }

    private int run(List<String> args) {
        String seconds = System.getProperty("cmvbt.seconds", DEEP_SECONDS);
        String seed = System.getProperty("cmvbt.seed", "0");
        if (args.isEmpty()
                || !Set.of("quick", "deep").contains(args.get(0))
                || !seconds.matches(NUMBER)
                || !seed.matches(NUMBER)) {
            System.err.println("usage: java [-Dcmvbt.seconds=N] [-Dcmvbt.seed=N] ... quick|deep [PART-OF-A-NAME...]");
            return 2;
        }
        List<Scenario> chosen = new ArrayList<>(args.size() == 1 ? Scenarios.all() : List.of());
        for (String word : args.subList(1, args.size())) {
            List<Scenario> matching = matching(word);
            if (matching.isEmpty()) {
                System.err.println("no scenario matches " + word + "; they are random/SEED and:");
                Scenarios.all().forEach(scenario -> System.err.println(scenario.name()));
                return 2;
            }
            matching.stream().filter(scenario -> !chosen.contains(scenario)).forEach(chosen::add);
        }
        boolean violated = args.get(0).equals("deep")
                ? isViolated(new DeepPlan(chosen, Duration.ofSeconds(Long.parseLong(seconds)), Long.parseLong(seed)))
                : Batch.quick(chosen).stream().anyMatch(batch -> check(batch) instanceof Verdict.Violated);
        if (violated) {
            return 1;
        }
        System.out.printf(
                "%s: %,d runs passed, with %,d distinct schedules%n",
                doubtful ? "NO VERDICT" : "HOLDS", runs, schedules);
        return doubtful ? 3 : 0;
    }

    private static List<Scenario> matching(String word) {
        return word.matches(Scenario.RANDOM + NUMBER)
                ? List.of(Scenarios.random(Long.parseLong(word.substring(Scenario.RANDOM.length()))))
                : Scenarios.all().stream()
                        .filter(scenario -> scenario.name().contains(word))
                        .toList();
    }

    private boolean isViolated(DeepPlan plan) {
        for (Optional<Batch> batch = plan.next(); batch.isPresent(); batch = plan.next()) {
            long start = System.nanoTime();
            Verdict verdict = check(batch.get());
            if (verdict instanceof Verdict.Violated) {
                return true;
            }
            if (verdict instanceof Verdict.Holds holds) {
                plan.measured(batch.get().mode(), holds.runs(), Duration.ofNanos(System.nanoTime() - start));
            }
        }
        return false;
    }

    private Verdict check(Batch batch) {
        Verdict verdict = batch.check();
        if (verdict instanceof Verdict.Holds holds) {
            runs += holds.runs();
            schedules += holds.schedules();
            long seconds = Duration.ofNanos(System.nanoTime() - began).toSeconds();
            System.out.printf("[%d s] %s: %,d runs, %,d schedules%n", seconds, batch, holds.runs(), holds.schedules());
        } else if (verdict instanceof Verdict.Violated violated) {
            System.out.printf("VIOLATED: %s (%s)%n%s%n", violated.scenario(), batch.mode(), violated.report());
        } else if (verdict instanceof Verdict.Undecided undecided) {
            doubtful = true;
            System.out.println("NO VERDICT: " + undecided.reason());
        }
        return verdict;
    }
}
