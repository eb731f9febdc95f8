package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmvbt.jmm.internal.memory.Location;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a retry loop from being explored without end. A thread that pauses has just been once round its loop. If every
 * location that it touched still holds what it first found there, another round would do the same again, so the thread
 * need not run until one of them changes.
 *
 * <p>A loop need not pause, so a long round is cut into pieces. But a piece may be any stretch of reads, and counts as a round
 * only if it touches just what the piece before it did.
 */
final class Waiting {
    private record Touch(
            Location location,
            Cell cell,
            @Nullable Object found,
            @Nullable Object left) {}

    private final List<Touch> round = new ArrayList<>();
    private final Map<Location, Touch> firstTouches = new LinkedHashMap<>();
    private boolean disturbed;

    /** What the piece before this one touched, or null if this one is the start of a round. */
    private @Nullable Set<Location> lastPiece;

    void touched(Location location, Cell cell, @Nullable Object found, @Nullable Object left) {
        round.add(new Touch(location, cell, found, left));
    }

    /** This round may have failed for a reason that has passed. */
    void disturb() {
        disturbed = true;
    }

    /**
     * Ends the round, and tells whether it was in vain. It was not if the thread has changed something for good, or has
     * seen another do so. That depends only on what the thread itself has seen.
     */
    boolean wasInVain(boolean isCut) {
        Map<Location, Touch> lastTouches = new HashMap<>();
        for (Touch touch : round) {
            firstTouches.putIfAbsent(touch.location(), touch);
            Touch last = lastTouches.put(touch.location(), touch);
            disturbed |= last != null && !isSame(last.left(), touch.found());
        }
        lastTouches.forEach((location, last) ->
                disturbed |= !isSame(firstTouches.getOrDefault(location, last).found(), last.left()));
        boolean isWhole = !isCut && lastPiece == null;
        return !disturbed && (isWhole || firstTouches.keySet().equals(lastPiece));
    }

    /** Those that a vain round depended on. */
    Location[] locations() {
        return firstTouches.keySet().toArray(new Location[0]);
    }

    boolean hasAnyChanged() {
        for (Touch touch : firstTouches.values()) {
            if (!isSame(touch.found(), touch.cell().get())) {
                return true;
            }
        }
        return false;
    }

    int movesInRound() {
        return round.size();
    }

    void newRound(boolean isCut) {
        lastPiece = isCut ? Set.copyOf(firstTouches.keySet()) : null;
        round.clear();
        firstTouches.clear();
        disturbed = false;
    }

    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other || ((one instanceof Number || one instanceof Boolean) && one.equals(other));
    }
}
