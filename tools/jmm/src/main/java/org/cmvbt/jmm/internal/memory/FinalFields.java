package org.cmvbt.jmm.internal.memory;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Section 17.5 of the language specification. A thread that gets hold of an object through a race still sees whatever
 * its final fields lead to, as that was when the constructor ended. It sees nothing else by that.
 */
final class FinalFields {
    private record Freeze(Object constructed, long clock) {}

    private final List<Freeze> freezes = new ArrayList<>();

    /** For each thread, the objects that it sees as of some freeze. */
    private final Map<Integer, IdentityHashMap<Object, Long>> vouched = new HashMap<>();

    void freeze(Object constructed, long clock) {
        freezes.add(new Freeze(constructed, clock));
    }

    /** The thread has loaded this value from a store that does not happen before the load. */
    void obtainedByRace(int thread, @Nullable Object value) {
        for (Freeze freeze : freezes) {
            if (freeze.constructed() == value) {
                IdentityHashMap<Object, Long> seen = vouched.computeIfAbsent(thread, first -> new IdentityHashMap<>());
                referents(freeze.constructed(), Modifier.FINAL)
                        .forEach(referent -> vouch(referent, freeze.clock(), seen));
            }
        }
    }

    /** The clock of the stores to this object that the thread sees thanks to final fields. */
    long clockFor(int thread, Object holder) {
        IdentityHashMap<Object, Long> seen = vouched.get(thread);
        return seen == null ? 0 : seen.getOrDefault(holder, 0L);
    }

    private static void vouch(Object object, long clock, IdentityHashMap<Object, Long> seen) {
        long known = seen.getOrDefault(object, 0L);
        if (!Clocks.covers(known, clock)) {
            seen.put(object, Clocks.join(known, clock));
            referents(object, 0).forEach(referent -> vouch(referent, clock, seen));
        }
    }

    /** What an array refers to, or those fields of a rewritten class that have the given modifiers. */
    private static List<Object> referents(Object object, int modifiers) {
        List<@Nullable Object> referents = new ArrayList<>();
        if (object instanceof Object[] array) {
            referents.addAll(Arrays.asList(array));
        }
        for (Class<?> type = object.getClass(); isRewritten(type); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!field.getType().isPrimitive()
                        && (field.getModifiers() & (modifiers | Modifier.STATIC)) == modifiers) {
                    referents.add(valueOf(field, object));
                }
            }
        }
        return referents.stream().filter(Objects::nonNull).toList();
    }

    private static boolean isRewritten(Class<?> type) {
        return type.getClassLoader() != null && type.getClassLoader() != FinalFields.class.getClassLoader();
    }

    private static @Nullable Object valueOf(Field field, Object object) {
        try {
            field.setAccessible(true);
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }
}
