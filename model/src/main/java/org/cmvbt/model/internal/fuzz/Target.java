package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the fuzzer must know of a kind of map or store.
 *
 * @param <S> its steps, which are values that keep their meaning while the shrinker drops their neighbours
 */
public interface Target<S> {
    /** One new map or store, and the oracle that goes along with it. */
    interface Session<S> {
        /** Returns the step as it can be made now, or null if it cannot be, or if its outcome is left open. */
        @Nullable
        S admit(S step);

        Expectation expect(S step);

        Outcome play(S step);

        /** Takes note of an outcome that was allowed. */
        void observe(S step, Outcome outcome);

        void close() throws Exception;

        /** Called from another thread if it hangs or cannot be closed, to end what would outlive it. */
        default void abandon() {}

        /** Returns what has happened in it so far. */
        default EventCounts events() {
            return new EventCounts();
        }
    }

    List<S> script(Plan plan);

    Session<S> open() throws Exception;

    /** Has the shrinker try a few bold cuts, before it drops steps bit by bit. */
    void guess(Shrinker<S> shrinker) throws InterruptedException;

    /** Has the shrinker try plainer forms of the steps that are left. */
    void simplify(Shrinker<S> shrinker) throws InterruptedException;

    /** Returns the Java expression that makes a new one. */
    String source();

    /** Returns a step in Java, for the record that outlives a crash. */
    String source(S step);

    List<Counterexample.Line> lines(Failure<S> failure);

    /** Returns the source of a JUnit class that makes the steps and fails at the last. */
    String test(Failure<S> failure, Duration timeout);

    /** Returns the failure in the form of its file, or null if there is none. */
    default @Nullable SavedFailure save(Failure<S> failure) {
        return null;
    }

    /** Returns other trials that may show the same bug, and would then make the plainer report. */
    default List<FuzzTrial<S>> plainer(Failure<S> failure) {
        return List.of();
    }

    /** Returns the name and version of what is tested, as far as they are known by now. */
    default String version() {
        return source();
    }
}
