package org.cmvbt.scenarios.internal.generated;

import java.util.List;
import java.util.Random;

/** The choices of one race. {@link Random} gives the same ones on every JDK. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        // Its first numbers are much alike for seeds that are close.
        random = new Random(new Random(seed * 0x9E3779B97F4A7C15L).nextLong());
    }

    /** Both ends are possible. */
    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    <T> T of(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    @SafeVarargs
    final <T> T of(T... options) {
        return options[random.nextInt(options.length)];
    }
}
