package org.cmvbt.jepsen.internal.transaction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which transaction must come before which. The first nodes are the transactions, and the rest are <i>hubs</i>.
 *
 * <p>An edge into a hub stands for one to each transaction that the hub leads to, other than the edge's own source. So
 * "each of these comes before each of those" takes a number of edges that is linear.
 */
final class Graph {
    static final int NONE = -1;

    final List<Participant> participants;

    /** For each node its first edge, and the earliest start among the transactions that it stands for. */
    private final IntArrayList firstEdges = new IntArrayList();

    private final LongArrayList starts = new LongArrayList();

    /** For each edge. One that leaves a hub has neither reason nor cause. */
    private final IntArrayList nextEdges = new IntArrayList();

    private final IntArrayList targets = new IntArrayList();
    private final List<@Nullable Reason> reasons = new ArrayList<>();
    private final List<@Nullable Version> causes = new ArrayList<>();

    Graph(List<Participant> participants) {
        this.participants = participants;
        participants.forEach(participant -> addNode(participant.start()));
    }

    private int addNode(long start) {
        firstEdges.add(NONE);
        starts.add(start);
        return size() - 1;
    }

    /** Adds an edge, whose cause is the version that its source wrote or read. */
    void add(int from, int to, @Nullable Reason reason, @Nullable Version cause) {
        nextEdges.add(firstEdges.set(from, targets.size()));
        targets.add(to);
        reasons.add(reason);
        causes.add(cause);
    }

    int hubTo(List<Participant> all) {
        int hub = addNode(all.stream().mapToLong(Participant::start).min().orElse(Long.MAX_VALUE));
        all.forEach(participant -> add(hub, participant.node, null, null));
        return hub;
    }

    /** Adds a hub for each transaction, which leads to it and to all after it in the list, and returns the first. */
    int chainTo(List<Participant> byStart) {
        int first = size();
        for (Participant participant : byStart) {
            int hub = addNode(participant.start());
            add(hub, participant.node, null, null);
            if (hub > first) {
                add(hub - 1, hub, null, null);
            }
        }
        return first;
    }

    int size() {
        return firstEdges.size();
    }

    boolean isHub(int node) {
        return node >= participants.size();
    }

    long start(int node) {
        return starts.getLong(node);
    }

    int firstEdge(int node) {
        return firstEdges.getInt(node);
    }

    int nextEdge(int edge) {
        return nextEdges.getInt(edge);
    }

    int target(int edge) {
        return targets.getInt(edge);
    }

    @Nullable
    Reason reason(int edge) {
        return reasons.get(edge);
    }

    @Nullable
    Version cause(int edge) {
        return causes.get(edge);
    }
}
