package org.cmvbt.model.internal.fuzz;

import java.util.Objects;
import org.cmvbt.VersionReclaimedException;
import org.jspecify.annotations.Nullable;

/** The outcomes that the guarantees allow a step. Only versions leave a map any choice. */
sealed interface Expectation {
    boolean allows(Outcome outcome);

    /** A version that the map has handed out, and the id of the write or snapshot that got it. */
    record Issued(int id, long version) {}

    record Exactly(Outcome expected) implements Expectation {
        @Override
        public boolean allows(Outcome outcome) {
            return expected.equals(outcome);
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

        boolean isTooLow(Outcome outcome) {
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
