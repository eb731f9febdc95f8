package org.cmvbt.jmm.internal.rewrite;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Comparator;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's methods on whole arrays, as a plain access to each element.
 *
 * @param method null for {@code clone}
 */
record ArrayAccess(@Nullable JdkMethod method) implements Substitute {
    @Override
    public @Nullable Object perform(Actor actor, @Nullable Object[] operands, AccessSite site) {
        Object array = requireNonNull(operands[0]);
        int length = Array.getLength(array);
        String name = method == null ? "clone" : method.name();
        if (name.equals("fill")) {
            boolean part = operands.length > 2;
            write(actor, array, part ? index(operands[1]) : 0, part ? index(operands[2]) : length, site);
        } else if (name.equals("arraycopy")) {
            int count = index(operands[4]);
            read(actor, array, index(operands[1]), index(operands[1]) + count, site);
            write(actor, requireNonNull(operands[2]), index(operands[3]), index(operands[3]) + count, site);
        }
        if (name.equals("binarySearch") && array instanceof Object[] elements) {
            Object unseen = Trust.unseenAmong(Arrays.asList(elements));
            for (Object operand : operands) {
                unseen = unseen != null ? unseen : Trust.unseenIn(operand, !(operand instanceof Comparator));
            }
            if (unseen != null) {
                throw actor.unknown(
                        "what binarySearch does with a " + unseen.getClass().getName(), site);
            }
        }
        Object result = method == null ? copy(array, length) : method.call(operands);
        if (name.startsWith("copyOf") || name.equals("clone")) {
            int from = name.equals("copyOfRange") ? index(operands[1]) : 0;
            int copied = Math.min(Array.getLength(result), length - from);
            read(actor, array, from, from + copied, site);
            Object blank =
                    new HeapCells.OfElement(Array.newInstance(array.getClass().componentType(), 1), 0).get();
            for (int i = 0; i < copied; i++) {
                actor.write(requireNonNull(result), i, blank, site);
            }
        } else if (name.equals("of") || name.equals("binarySearch")) {
            boolean part = operands.length > 3;
            read(actor, array, part ? index(operands[1]) : 0, part ? index(operands[2]) : length, site);
        }
        return result;
    }

    private static void read(Actor actor, Object array, int from, int to, AccessSite site) {
        for (int i = Math.max(0, from); i < Math.min(to, Array.getLength(array)); i++) {
            actor.read(array, i, site);
        }
    }

    private static void write(Actor actor, Object array, int from, int to, AccessSite site) {
        for (int i = from; i < to; i++) {
            actor.write(array, i, new HeapCells.OfElement(array, i).get(), site);
        }
    }

    private static Object copy(Object array, int length) {
        Object copy = Array.newInstance(array.getClass().componentType(), length);
        System.arraycopy(array, 0, copy, 0, length);
        return copy;
    }

    private static int index(@Nullable Object operand) {
        return (Integer) requireNonNull(operand);
    }
}
