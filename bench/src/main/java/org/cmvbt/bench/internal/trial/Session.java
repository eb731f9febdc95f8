package org.cmvbt.bench.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The maps that a worker keeps from one trial to the next. Trials work on the current one. */
public final class Session {
    private final List<Population> shelf = new ArrayList<>();
    private @Nullable Population current;

    Population current() {
        return requireNonNull(current, "no map is loaded");
    }

    void setCurrent(@Nullable Population population) {
        current = population;
    }

    /** Does nothing, so its answer shows that the worker has started. */
    public record Ready() implements Trial {
        @Override
        public List<Reading> run(Session session) {
            return List.of();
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
