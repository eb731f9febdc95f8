package org.cmvbt.scenarios.internal;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.MultiversionMap;
import org.cmvbt.TransactionalMap;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.steps.Step;

/** The map under test. It is an interface so that a checker can load the tree's classes a second time. */
public interface Specimen {
    MultiversionMap<Integer, Integer> map();

    ConcurrentNavigableMap<Integer, Integer> liveMap();

    /** Hands the tree over to transactions. */
    TransactionalMap<Integer, Integer> transactions();

    TreeStats stats();

    void compact();

    void survey();

    /**
     * Makes the calling thread overflow its stack at each of the steps in turn, once it has got past the first so many
     * times.
     */
    void overflowAt(List<Step> steps, int spared);

    /** Compacts the tree, and returns the nodes that are then still buried although no kept version has them. */
    List<Long> hoardedNodes();

    /**
     * Once all calls have returned and all snapshots are closed, returns a sentence for all that is amiss.
     *
     * @param writes how many there were, if that is known
     * @param newestSnapshot the highest version that a snapshot has had
     * @param open how many snapshots are meant to stay open all the same
     */
    List<String> audit(OptionalLong writes, long newestSnapshot, int open);
}
