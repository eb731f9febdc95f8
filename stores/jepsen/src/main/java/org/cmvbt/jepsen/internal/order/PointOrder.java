package org.cmvbt.jepsen.internal.order;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph without cycles, with an order of its points in which every edge points forward.
 *
 * <p>Adding an edge moves as few points as it must, and removing one moves none. So the order remembers what a search has
 * found out, even when the search takes a guess back. Edges are numbered from 0, and removed last in, first out.
 */
public final class PointOrder {
    private static final int NONE = -1;

    /** The edges as lists, seen from one of their two ends. */
    private static final class Direction {
        final IntArrayList firstEdges = new IntArrayList();
        final IntArrayList nextEdges = new IntArrayList();
        final IntArrayList farEnds = new IntArrayList();

        void add(int near, int far) {
            nextEdges.add(firstEdges.set(near, farEnds.size()));
            farEnds.add(far);
        }

        void removeLast(int near) {
            firstEdges.set(near, nextEdges.popInt());
            farEnds.popInt();
        }
    }

    private final Direction forward = new Direction();
    private final Direction backward = new Direction();
    private final DoubleArrayList hints = new DoubleArrayList();

    private int[] places = {};
    private int[] points = {};
    private int firstMoved;
    private int fixedEdges;

    /** For each point, the last walk that reached it, and by which edge. */
    private int[] reachedIn = {};

    private int[] reachedBy = {};
    private int walks;

    /** Adds a point, and returns its number. As far as the fixed edges allow, points begin in the order of their hints. */
    public int addPoint(double hint) {
        forward.firstEdges.add(NONE);
        backward.firstEdges.add(NONE);
        hints.add(hint);
        return size() - 1;
    }

    /** Adds an edge that is never removed. Call this only before {@link #sort}. */
    public void fix(int first, int second) {
        forward.add(first, second);
        backward.add(second, first);
    }

    /** Makes the first order. Returns false if the fixed edges have a cycle. */
    public boolean sort() {
        fixedEdges = edges();
        places = new int[size()];
        points = new int[size()];
        reachedIn = new int[size()];
        reachedBy = new int[size()];
        int[] waitsFor = new int[size()];
        forward.farEnds.forEach(point -> waitsFor[point]++);
        IntHeapPriorityQueue ready = new IntHeapPriorityQueue((a, b) -> hints.getDouble(a) == hints.getDouble(b)
                ? a - b
                : Double.compare(hints.getDouble(a), hints.getDouble(b)));
        IntStream.range(0, size()).filter(point -> waitsFor[point] == 0).forEach(ready::enqueue);
        int placed = 0;
        while (!ready.isEmpty()) {
            int point = ready.dequeueInt();
            put(point, placed++);
            for (int edge = forward.firstEdges.getInt(point); edge != NONE; edge = forward.nextEdges.getInt(edge)) {
                if (--waitsFor[forward.farEnds.getInt(edge)] == 0) {
                    ready.enqueue(forward.farEnds.getInt(edge));
                }
            }
        }
        return placed == size();
    }

    public int size() {
        return hints.size();
    }

    public double hintOf(int point) {
        return hints.getDouble(point);
    }

    int edges() {
        return forward.farEnds.size();
    }

    int fixedEdges() {
        return fixedEdges;
    }

    public int placeOf(int point) {
        return places[point];
    }

    public int pointAt(int place) {
        return points[place];
    }

    public boolean keeps(Before<?> edge) {
        return places[edge.first()] < places[edge.second()];
    }

    /** Returns the first place that has changed since the last call, or else the size. */
    public int takeFirstMoved() {
        int first = firstMoved;
        firstMoved = size();
        return first;
    }

    /**
     * Returns the edges of a path that rules an edge out, by leading from its second point to its first, or null if there
     * is none. It takes fixed edges where it can.
     */
    @Nullable
    IntList pathAgainst(int first, int second) {
        if (places[first] < places[second]) {
            return null;
        }
        walks++;
        IntArrayFIFOQueue edges = new IntArrayFIFOQueue();
        for (int point = second; point != first; ) {
            reachedIn[point] = walks;
            for (int edge = forward.firstEdges.getInt(point); edge != NONE; edge = forward.nextEdges.getInt(edge)) {
                if (places[forward.farEnds.getInt(edge)] > places[first]) {
                    continue;
                }
                if (edge < fixedEdges) {
                    edges.enqueueFirst(edge);
                } else {
                    edges.enqueue(edge);
                }
            }
            int edge;
            do {
                if (edges.isEmpty()) {
                    return null;
                }
                edge = edges.dequeueInt();
                point = forward.farEnds.getInt(edge);
            } while (reachedIn[point] == walks);
            reachedBy[point] = edge;
        }
        IntArrayList path = new IntArrayList();
        for (int point = first; point != second; point = backward.farEnds.getInt(reachedBy[point])) {
            path.add(reachedBy[point]);
        }
        Collections.reverse(path);
        return path;
    }

    /**
     * Adds an edge that no path rules out. If it points backward, then either what leads to its first point moves to just
     * before its second, or what follows from its second moves to just after its first, whichever is less.
     */
    void add(int first, int second) {
        int low = places[second];
        int high = places[first];
        if (low < high) {
            IntList followers = reached(forward, second, low, high);
            IntList leaders = reached(backward, first, low, high);
            boolean followersMove = followers.size() < leaders.size();
            walks++;
            (followersMove ? followers : leaders).forEach(point -> reachedIn[point] = walks);
            IntArrayList later = new IntArrayList();
            int place = low;
            for (int from = low; from <= high; from++) {
                if ((reachedIn[points[from]] == walks) == followersMove) {
                    later.add(points[from]);
                } else {
                    put(points[from], place++);
                }
            }
            for (int i = 0; i < later.size(); i++) {
                put(later.getInt(i), place++);
            }
            firstMoved = Math.min(firstMoved, low);
        }
        fix(first, second);
    }

    void removeLast() {
        int first = backward.farEnds.topInt();
        backward.removeLast(forward.farEnds.topInt());
        forward.removeLast(first);
    }

    /** Returns a point with all that it leads to between two places. */
    private IntList reached(Direction direction, int start, int low, int high) {
        walks++;
        IntArrayList reached = IntArrayList.of(start);
        for (int i = 0; i < reached.size(); i++) {
            int edge = direction.firstEdges.getInt(reached.getInt(i));
            for (; edge != NONE; edge = direction.nextEdges.getInt(edge)) {
                int point = direction.farEnds.getInt(edge);
                if (reachedIn[point] != walks && places[point] >= low && places[point] <= high) {
                    reachedIn[point] = walks;
                    reached.add(point);
                }
            }
        }
        return reached;
    }

    private void put(int point, int place) {
        points[place] = point;
        places[point] = place;
    }
}
