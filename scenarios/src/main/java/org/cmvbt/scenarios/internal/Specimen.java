package org.cmvbt.scenarios.internal;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.MultiversionMap;
import org.cmvbt.TreeStats;

/** The map under test. It is an interface so that a checker can load the tree's classes a second time. */
public interface Specimen {
    MultiversionMap<Integer, Integer> map();

    ConcurrentNavigableMap<Integer, Integer> liveMap();

    TreeStats stats();

    /**
     * Once all calls have returned and all snapshots are closed, returns a sentence for all that is amiss.
     *
     * @param writes how many there were, if that is known
     * @param newestSnapshot the highest version that a snapshot has had
     */
    List<String> audit(OptionalLong writes, long newestSnapshot);
}
