package org.cmvbt.scenarios.internal;

import java.util.List;
import org.cmvbt.MultiversionMap;
import org.cmvbt.TreeStats;

/** The map under test. It is an interface so that a checker can load the tree's classes a second time. */
public interface Specimen {
    MultiversionMap<Integer, Integer> map();

    TreeStats stats();

    /**
     * Once all calls have returned and all snapshots are closed, returns a sentence for all that is amiss.
     *
     * @param writes how many there were
     * @param newestSnapshot the highest version that a snapshot has had
     */
    List<String> audit(long writes, long newestSnapshot);
}
