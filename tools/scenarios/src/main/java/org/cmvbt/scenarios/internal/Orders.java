package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A search through every order that the times of a few calls allow. */
final class Orders {
    private Orders() {}

    /**
     * Tells whether some order of all the calls is right.
     *
     * @param isRight asked of the beginning of an order wherever there is a choice, and at last of the whole
     */
    static <T> boolean anyIsRight(List<T> calls, BiPredicate<T, T> precedes, Predicate<List<T>> isRight) {
        return canBeCompleted(List.of(), calls, precedes, isRight);
    }

    private static <T> boolean canBeCompleted(
            List<T> order, List<T> left, BiPredicate<T, T> precedes, Predicate<List<T>> isRight) {
        int[] candidates = IntStream.range(0, left.size())
                .filter(index -> left.stream().noneMatch(other -> precedes.test(other, left.get(index))))
                .toArray();
        if (candidates.length != 1 && !isRight.test(order)) {
            return false;
        }
        for (int index : candidates) {
            List<T> rest = new ArrayList<>(left);
            List<T> longer = new ArrayList<>(order);
            longer.add(rest.remove(index));
            if (canBeCompleted(longer, rest, precedes, isRight)) {
                return true;
            }
        }
        return left.isEmpty();
    }
}
