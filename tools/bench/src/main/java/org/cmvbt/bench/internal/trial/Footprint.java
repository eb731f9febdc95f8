package org.cmvbt.bench.internal.trial;

import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;

/**
 * Reads the heap's growth in bytes: for each key after a load, for each key after churn, and for each write of that
 * churn. The boxed keys are included.
 */
public record Footprint(Contender contender, Retention retention, int keys, int writes) implements Trial {
    @Override
    public List<Reading> run(Session session) {
        // A rehearsal, so that what classes allocate when they are loaded is not counted.
        new Population(contender, retention, Keys.LONG, 1000).churn(1000, MapTrials.USUAL_UPDATES);
        long empty = Heap.liveBytes() + (long) Long.BYTES * keys; // The population's own list of keys.
        Population population = new Population(contender, retention, Keys.LONG, keys);
        long loaded = Heap.liveBytes();
        long done = population.churn(writes, MapTrials.USUAL_UPDATES);
        long churned = Heap.liveBytes();
        population.verify(); // This also keeps the map reachable up to here.
        return List.of(
                new Reading((double) (loaded - empty) / keys, keys),
                new Reading((double) (churned - empty) / keys, keys),
                new Reading((double) (churned - loaded) / done, done));
    }
}
