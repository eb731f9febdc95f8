package org.cmvbt.jmm.internal.tree;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.generated.Races;

/**
 * What a check is to explore.
 *
 * @param scenarios those that are at hand
 * @param races how many more are to be generated, from the first seed on
 * @param time after which no more of those are begun
 */
public record Agenda(List<Scenario> scenarios, long firstSeed, int races, Duration time) {
    public static final long FIRST_SEED = 1;
    public static final Duration NO_LIMIT = ChronoUnit.FOREVER.getDuration();

    public static Agenda of(List<Scenario> scenarios) {
        return of(scenarios, 0);
    }

    public static Agenda of(List<Scenario> scenarios, int races) {
        return new Agenda(scenarios, FIRST_SEED, races, NO_LIMIT);
    }

    public long size() {
        return (long) scenarios.size() + races;
    }

    /** The two kinds take turns, so that a fault shows early whichever it needs. */
    Scenario get(long index) {
        long pairs = Math.min(scenarios.size(), races);
        boolean generated = index < 2 * pairs ? index % 2 == 0 : races > pairs;
        long place = index < 2 * pairs ? index / 2 : index - pairs;
        return generated ? Races.of(firstSeed + place) : scenarios.get((int) place);
    }
}
