package org.cmvbt.bench.internal.trial;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.bench.internal.contender.Bank;
import org.jspecify.annotations.Nullable;

/** The maps that a worker keeps from one trial to the next. Trials work on the current one. */
public final class Session {
    private final List<Population> shelf = new ArrayList<>();
    private @Nullable Population current;

    @Nullable
    Bank bank;

    Population current() {
        return requireNonNull(current, "no map is loaded");
    }

    void setCurrent(@Nullable Population population) {
        current = population;
    }

    /** Answers once the compiler and the collector have stopped working in the background, or after two seconds. */
    public record Idle() implements Trial {
        private static final long POLL_MILLIS = 25;
        private static final int MOST_POLLS = 80;

        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            for (int polls = 0; polls < MOST_POLLS; polls++) {
                long before = cpuMillis();
                Thread.sleep(POLL_MILLIS);
                if (cpuMillis() == before) {
                    break;
                }
            }
            return List.of();
        }

        private static long cpuMillis() {
            return ProcessHandle.current()
                    .info()
                    .totalCpuDuration()
                    .orElse(Duration.ZERO)
                    .toMillis();
        }
    }

    /** Keeps the current map beyond the next load. */
    public record Shelve() implements Trial {
        @Override
        public List<Reading> run(Session session) {
            session.shelf.add(session.current());
            return List.of();
        }
    }

    /** Makes a shelved map the current one. They are numbered from 0. */
    public record Fetch(int number) implements Trial {
        @Override
        public List<Reading> run(Session session) {
            session.current = session.shelf.get(number);
            return List.of();
        }
    }
}
