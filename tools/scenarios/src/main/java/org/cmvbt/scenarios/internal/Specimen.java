package org.cmvbt.scenarios.internal;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.MultiversionMap;
import org.cmvbt.TransactionalMap;
import org.cmvbt.TreeStats;
import org.jspecify.annotations.Nullable;

/** The map under test. It is an interface so that a checker can load the tree's classes a second time. */
public interface Specimen {
    MultiversionMap<Object, Integer> map();

    ConcurrentNavigableMap<Object, Integer> liveMap();

    /** Hands the tree over to transactions. */
    TransactionalMap<Object, Integer> transactions();

    TreeStats stats();

    void compact();

    void survey();

    /** Makes the calling thread's stack overflow as planned, or with null no longer. */
    void overflowAt(Overflows.@Nullable Plan plan);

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
