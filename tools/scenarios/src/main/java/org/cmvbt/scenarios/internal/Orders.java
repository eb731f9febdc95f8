package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** A search through every order that the times of a few calls allow. */
final class Orders {
    private Orders() {}

    /**
     * Tells whether some order of all the calls is right.
     *
     * @param isRight asked of each beginning of an order, and so at last of the whole
     */
    static <T> boolean anyIsRight(List<T> calls, BiPredicate<T, T> precedes, Predicate<List<T>> isRight) {
        return canBeCompleted(List.of(), calls, precedes, isRight);
    }

    private static <T> boolean canBeCompleted(
            List<T> order, List<T> left, BiPredicate<T, T> precedes, Predicate<List<T>> isRight) {
        if (!isRight.test(order)) {
            return false;
        }
        for (int i = 0; i < left.size(); i++) {
            List<T> rest = new ArrayList<>(left);
            T next = rest.remove(i);
            if (rest.stream().noneMatch(other -> precedes.test(other, next))
                    && canBeCompleted(Lists.concat(order, List.of(next)), rest, precedes, isRight)) {
                return true;
            }
        }
        return left.isEmpty();
    }
}
