package org.cmvbt;

import java.util.OptionalLong;

/**
 * A tree's counters. They are exact while no write is in flight, and otherwise each is read at a slightly different
 * moment.
 *
 * @param height the number of levels in the newest version, which is 1 while the root is a leaf
 * @param nodes the number of nodes in the newest version
 * @param reorganizations how often nodes were reorganized
 * @param restarts how often writes had to start again
 * @param nodesAllocated how many nodes came from the heap, the first root included
 * @param nodesReused how many nodes came from the graveyard
 * @param graveyardSize how many dead nodes wait to be reused or freed
 * @param oldestOpenSnapshot the lowest version with an open snapshot; if it stands still while the graveyard grows,
 *     someone has forgotten to close that snapshot
 * @param leakedSnapshots how many snapshots became garbage without being closed, and have been released so far
 */
public record TreeStats(
        int height,
        long nodes,
        Reorganizations reorganizations,
        Restarts restarts,
        long nodesAllocated,
        long nodesReused,
        long graveyardSize,
        OptionalLong oldestOpenSnapshot,
        long leakedSnapshots) {

    /**
     * Reorganizations by kind. Each is counted under one kind only.
     *
     * @param versionSplits a node's live entries were copied to one new node
     * @param keySplits a node's live entries were shared between two new nodes
     * @param merges the live entries of two siblings were copied to one new node
     * @param mergeKeySplits the live entries of two siblings were shared between two new nodes
     * @param rootSplits a full root was split, by version or by key
     * @param promotions a root's only child became the root
     */
    public record Reorganizations(
            long versionSplits, long keySplits, long merges, long mergeKeySplits, long rootSplits, long promotions) {}

    /**
     * Finished writes, applied or rejected, grouped by their number of restarts. A write restarts when it fails to get
     * a latch, when a repair leaves the parent in need of one too, and when it has replaced the root.
     *
     * @param none writes that did not restart
     * @param oneToFive writes with 1 to 5 restarts
     * @param sixToNine writes with 6 to 9 restarts
     * @param tenToNineteen writes with 10 to 19 restarts
     * @param twentyOrMore writes with 20 restarts or more
     */
    public record Restarts(long none, long oneToFive, long sixToNine, long tenToNineteen, long twentyOrMore) {}
}
