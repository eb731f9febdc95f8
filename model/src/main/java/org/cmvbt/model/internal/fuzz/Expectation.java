package org.cmvbt.model.internal.fuzz;

import java.util.Objects;
import java.util.function.Predicate;
import org.cmvbt.VersionReclaimedException;
import org.jspecify.annotations.Nullable;

/** The outcomes that the guarantees allow a step. */
public sealed interface Expectation {
    boolean allows(Outcome outcome);

    /** Returns the outcome that reports name as the right one, or null if it is known only in part. */
    default @Nullable Outcome usual() {
        return this instanceof Exactly exactly ? exactly.expected() : null;
    }

    /** A version that the map has handed out, and the id of the write or snapshot that got it. */
    record Issued(int id, long version) {}

    record Exactly(Outcome expected) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return expected.equals(outcome);
        }
    }

    /** The outcome that reports name, or any other that passes a test. */
    record Usually(Outcome usual, Predicate<Outcome> allowed) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return usual.equals(outcome) || allowed.test(outcome);
        }
    }

    /** Any outcome that passes a test, which reports put into these words. */
    record Described(String words, Predicate<Outcome> allowed) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return allowed.test(outcome);
        }
    }

    record Refusal(Class<? extends Throwable> type) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return outcome instanceof Outcome.Threw threw && type.isInstance(threw.thrown());
        }
    }

    record AppliedWrite(Issued above, @Nullable Long previous) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return outcome instanceof Outcome.Written written
                    && written.result().applied()
                    && !isTooLow(outcome)
                    && Objects.equals(written.result().previous(), previous);
        }

        public boolean isTooLow(Outcome outcome) {
            return outcome instanceof Outcome.Written written
                    && written.result().applied()
                    && written.result().version() <= above.version();
        }
    }

    record NewestSnapshot(Issued atLeast) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return outcome instanceof Outcome.Opened opened && opened.version() >= atLeast.version();
        }
    }

    /**
     * The snapshot of one version.
     *
     * @param mayBeGone whether the map is free to have reclaimed the version
     * @param mayBeUnissued whether the version lies in a gap, so that the map is free to deny that it ever issued it
     */
    record PastSnapshot(long version, boolean mayBeGone, boolean mayBeUnissued) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            if (outcome instanceof Outcome.Threw threw) {
                return (mayBeGone && threw.thrown() instanceof VersionReclaimedException)
                        || (mayBeUnissued && threw.thrown() instanceof IllegalArgumentException);
            }
            return outcome instanceof Outcome.Opened opened && opened.version() == version;
        }
    }
}
