package org.cmvbt.jmm.internal.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.schedule.Exploration;
import org.cmvbt.jmm.internal.schedule.Limits;
import org.junit.jupiter.api.Test;

/** On random small programs, the reduced search must find all that plain enumeration finds within the same limits. */
class ReductionIT {
    private static final int PROGRAMS = Integer.getInteger("programs", 40);
    private static final List<Limits> LIMITS = List.of(Limits.upTo(0), Limits.upTo(1), Limits.upTo(2), Limits.NONE);

    private static final List<String> INSTRUCTIONS = List.of(
            "V:volatile",
            "V:volatile",
            "V:acquire",
            "V:opaque",
            "V=N:volatile",
            "V=N:volatile",
            "V=N:release",
            "V=N:opaque",
            "V+:volatile",
            "V+:release",
            "V?:volatile",
            "racy",
            "racy=N",
            "fence:acquire",
            "fence:full",
            "update");

    private static String[] program(Random random) {
        int threads = random.nextInt(2, 4);
        return Stream.generate(() -> thread(random, threads == 2 ? 3 : 2))
                .limit(threads)
                .toArray(String[]::new);
    }

    private static String thread(Random random, int length) {
        String code = IntStream.range(0, length)
                .mapToObj(i -> INSTRUCTIONS
                        .get(random.nextInt(INSTRUCTIONS.size()))
                        .replace("V", random.nextBoolean() ? "x" : "y")
                        .replace("N", random.nextBoolean() ? "1" : "2"))
                .collect(Collectors.joining("; "));
        String guarded = code.replace('?', '+').replaceFirst(";.*", "");
        return switch (random.nextInt(12)) {
            case 0, 1 -> "lock; " + guarded + "; z=0:volatile";
            case 2, 3 -> "enter; " + guarded + "; exit";
            case 4 -> "entered?; " + guarded + "; exit";
            default -> code;
        };
    }

    @Test
    void bothFindTheSameOutcomes() {
        long reducedRuns = 0;
        long plainRuns = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            String[] threads = program(new Random(seed * 7919L));
            for (Limits limits : LIMITS) {
                Litmus reduced = new Litmus(threads);
                Litmus plain = new Litmus(threads);
                Exploration few = reduced.explore(limits, true);
                Exploration all = plain.explore(limits, false);

                assertThat(all.finding()).isNull();
                assertThat(reduced.outcomes).as("%s within %s", plain, limits).isEqualTo(plain.outcomes);
                if (few.extent() == Exploration.Extent.EXHAUSTIVE) {
                    Litmus unbounded = new Litmus(threads);
                    unbounded.explore(Limits.NONE, true);
                    assertThat(reduced.outcomes)
                            .as("%s, called exhaustive within %s", plain, limits)
                            .isEqualTo(unbounded.outcomes);
                }
                reducedRuns += few.executions();
                plainRuns += all.executions();
            }
        }
        assertThat(reducedRuns).isLessThan(plainRuns / 2);
    }

    /** A volatile load may overtake a racy one. That must not change what the volatile accesses can see of each other. */
    @Test
    void racesLeaveVolatileAccessesInOneOrder() {
        List<String> instructions = List.of("x:volatile", "y:volatile", "x=1:volatile", "y=1:volatile", "x+:volatile");
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Random random = new Random(seed * 31337L);
            Supplier<String> any = () -> instructions.get(random.nextInt(instructions.size()));
            List<String> threads = List.of(
                    any.get() + "; " + any.get() + "; racy=1",
                    "y=2:volatile; glance; " + any.get() + "; " + any.get(),
                    any.get() + "; racy=2; glance; " + any.get());
            Litmus glancing = new Litmus(threads.toArray(String[]::new));
            Litmus calm = new Litmus(threads.stream()
                    .map(code -> code.replaceAll("; (racy=.|glance)", ""))
                    .toArray(String[]::new));

            assertThat(glancing.results()).as("%s", glancing).isEqualTo(calm.results());
        }
    }

    /** The more calls are in a known order, the more a judge can object to. So no order may be lost, only added. */
    @Test
    void everyOrderOfCallsInTimeIsCoveredByOneAtLeastAsStrict() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            String[] threads = Stream.of(program(new Random(seed * 104729L)))
                    .map(thread -> thread.replace("fence:acquire", "racy"))
                    .toArray(String[]::new);
            for (Limits limits : LIMITS) {
                Litmus reduced = new Litmus(threads).timed();
                Litmus plain = new Litmus(threads).timed();
                reduced.explore(limits, true);
                plain.explore(limits, false);

                assertThat(plain.timedOutcomes)
                        .as("%s within %s", plain, limits)
                        .isNotEmpty()
                        .allMatch(wanted -> reduced.timedOutcomes.stream()
                                .anyMatch(found -> found.getKey().equals(wanted.getKey())
                                        && found.getValue().containsAll(wanted.getValue())));
            }
        }
    }
}
