package org.cmvbt.jepsen.internal.transaction;

import static java.util.Objects.requireNonNull;
import static org.cmvbt.jepsen.internal.transaction.Graph.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.cmvbt.jepsen.internal.transaction.Cycle.Link;

/**
 * Finds the shortest cycle that a level forbids.
 *
 * <p>Snapshot isolation allows a cycle with two anti-dependencies in a row. So the search walks over <i>states</i>, two
 * for each node: {@code 2 * node + 1} was reached by an anti-dependency and may not be left by one, and {@code 2 * node}
 * is free. Whether there is a cycle takes linear time, by Tarjan's strongly connected components. The shortest takes a
 * breadth-first search from each transaction in one.
 */
final class CycleSearch {
    /** Once it has a cycle, a search looks at no more edges than this for a shorter one. */
    private static final long MOST_EDGES = 20_000_000;

    private final Graph graph;
    private final Reason lastReason;
    private final boolean antiMayFollowAnti;

    /** For each state its component, or 0 if it is on no cycle. */
    private final int[] component;

    private long edgesSeen;

    /** Finds the components, among the given nodes and by the reasons up to the given one. */
    private CycleSearch(Graph graph, BitSet nodes, Reason lastReason, boolean antiMayFollowAnti) {
        this.graph = graph;
        this.lastReason = lastReason;
        this.antiMayFollowAnti = antiMayFollowAnti;
        component = new int[2 * graph.size()];
        findComponents(nodes);
    }

    /** Returns the cycle, or an empty list. Of those that are equally short it prefers one with plain reasons. */
    static List<Link> shortest(Graph graph, Level level) {
        BitSet nodes = new BitSet();
        nodes.set(0, graph.size());
        Reason[] reasons = Reason.values();
        nodes = new CycleSearch(graph, nodes, reasons[reasons.length - 1], level.isSerial()).nodesOnCycles();
        List<Link> best = List.of();
        for (int i = 0; i < reasons.length && !nodes.isEmpty() && best.size() != 2; i++) {
            if (reasons[i] == Reason.MISSED && level.isSerial()) {
                best = new CycleSearch(graph, nodes, reasons[i], false).shorterThan(best);
            }
            best = new CycleSearch(graph, nodes, reasons[i], level.isSerial()).shorterThan(best);
        }
        return best;
    }

    /** Returns the state that an edge leads to, or {@code NONE} if it may not be taken. */
    private int follow(int state, int edge) {
        Reason reason = graph.reason(edge);
        int free = 2 * graph.target(edge);
        if (reason == null) {
            return free + state % 2;
        }
        if (reason.compareTo(lastReason) > 0 || (reason.isAnti && state % 2 == 1)) {
            return NONE;
        }
        return reason.isAnti && !antiMayFollowAnti ? free + 1 : free;
    }

    private void findComponents(BitSet nodes) {
        int[] order = new int[component.length];
        int[] lowest = new int[component.length];
        IntArrayList unassigned = new IntArrayList();
        IntArrayList path = new IntArrayList();
        IntArrayList untried = new IntArrayList();
        int visited = 0;
        for (int root = nodes.nextSetBit(0); root >= 0; root = nodes.nextSetBit(root + 1)) {
            int next = 2 * root;
            while (!path.isEmpty() || (next != NONE && order[next] == 0)) {
                if (next != NONE && order[next] == 0) {
                    order[next] = ++visited;
                    lowest[next] = visited;
                    unassigned.push(next);
                    path.push(next);
                    untried.push(graph.firstEdge(next / 2));
                } else if (next != NONE) {
                    lowest[path.topInt()] = Math.min(lowest[path.topInt()], lowest[next]);
                }
                int edge = untried.popInt();
                if (edge != NONE) {
                    untried.push(graph.nextEdge(edge));
                    next = nodes.get(graph.target(edge)) ? follow(path.topInt(), edge) : NONE;
                } else {
                    next = path.popInt();
                    if (lowest[next] == order[next]) {
                        assignComponent(unassigned, unassigned.lastIndexOf(next), lowest);
                    }
                }
            }
        }
    }

    /** A transaction that only hubs lead back to is on no cycle. */
    private void assignComponent(IntArrayList states, int from, int[] lowest) {
        int transactions = 0;
        for (int i = from; i < states.size(); i++) {
            transactions += graph.isHub(states.getInt(i) / 2) ? 0 : 1;
        }
        for (int i = from; i < states.size(); i++) {
            component[states.getInt(i)] = transactions > 1 ? states.getInt(from) + 1 : 0;
            lowest[states.getInt(i)] = Integer.MAX_VALUE;
        }
        states.size(from);
    }

    private BitSet nodesOnCycles() {
        BitSet nodes = new BitSet();
        for (int state = 0; state < component.length; state++) {
            if (component[state] != 0) {
                nodes.set(state / 2);
            }
        }
        return nodes;
    }

    /** Returns a cycle that is shorter than the known one, if there is such, and else the known one. */
    private List<Link> shorterThan(List<Link> known) {
        List<Link> best = known;
        Sweep sweep = new Sweep();
        for (int source : sources()) {
            if (best.size() == 2 || (!best.isEmpty() && edgesSeen > MOST_EDGES)) {
                break;
            }
            List<Link> cycle = sweep.around(source, best.isEmpty() ? Integer.MAX_VALUE : best.size() - 1);
            best = cycle.isEmpty() ? best : cycle;
            component[source] = 0;
        }
        return best;
    }

    /** Every cycle has a free state. Those at an edge that leads far back in time are the likeliest, and come first. */
    private IntArrayList sources() {
        IntArrayList sources = new IntArrayList();
        double[] leap = new double[graph.participants.size()];
        for (int node = 0; node < leap.length; node++) {
            if (component[2 * node] != 0) {
                sources.add(2 * node);
                for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
                    leap[node] = Math.max(leap[node], (double) graph.start(node) - graph.start(graph.target(edge)));
                }
            }
        }
        sources.sort((a, b) -> Double.compare(leap[b / 2], leap[a / 2]));
        return sources;
    }

    /** Breadth-first searches that share their arrays. */
    private final class Sweep {
        private final int[] visit = new int[component.length];
        private final int[] parent = new int[2 * graph.participants.size()];
        private final int[] parentEdge = new int[parent.length];
        private final IntArrayList queue = new IntArrayList();
        private final IntArrayList pending = new IntArrayList();
        private int visits;

        /** Returns the shortest cycle through a state, or an empty list if it has more edges than the given number. */
        List<Link> around(int source, int longest) {
            queue.clear();
            queue.add(source);
            visits += 2;
            int head = 0;
            for (int length = 1; length <= longest && head < queue.size(); length++) {
                for (int end = queue.size(); head < end; head++) {
                    if (expand(queue.getInt(head), source)) {
                        return linksBackTo(source);
                    }
                }
            }
            return List.of();
        }

        /** Queues the transactions that are one edge on, through any hubs. Returns whether the source is one. */
        private boolean expand(int state, int source) {
            // The hubs after the source must stay open to the others, for whom they may lead back to it.
            int hubVisit = state == source ? visits - 1 : visits;
            for (int edge = graph.firstEdge(state / 2); edge != NONE; edge = graph.nextEdge(edge)) {
                pending.clear();
                pending.push(follow(state, edge));
                while (!pending.isEmpty()) {
                    int next = pending.popInt();
                    edgesSeen++;
                    if (next == NONE || component[next] != component[source] || next / 2 == state / 2) {
                        continue;
                    }
                    if (!graph.isHub(next / 2) && visit[next] != visits) {
                        visit[next] = visits;
                        parent[next] = state;
                        parentEdge[next] = edge;
                        if (next == source) {
                            return true;
                        }
                        queue.add(next);
                    } else if (graph.isHub(next / 2) && visit[next] != hubVisit) {
                        visit[next] = hubVisit;
                        for (int onward = graph.firstEdge(next / 2); onward != NONE; onward = graph.nextEdge(onward)) {
                            pending.push(follow(next, onward));
                        }
                    }
                }
            }
            return false;
        }

        private List<Link> linksBackTo(int source) {
            List<Link> links = new ArrayList<>();
            int state = source;
            do {
                links.add(new Link(
                        graph.participants.get(parent[state] / 2),
                        graph.participants.get(state / 2),
                        requireNonNull(graph.reason(parentEdge[state])),
                        graph.cause(parentEdge[state])));
                state = parent[state];
            } while (state != source);
            Collections.reverse(links);
            return links;
        }
    }
}
