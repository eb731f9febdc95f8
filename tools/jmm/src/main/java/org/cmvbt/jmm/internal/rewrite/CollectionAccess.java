package org.cmvbt.jmm.internal.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.Mode;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.Cell;
import org.jspecify.annotations.Nullable;

/**
 * A call on one of the JDK's collections, which counts as one variable. For those that are not thread-safe it is a plain
 * one.
 *
 * <p>The two concurrent ones are given as few edges as can be relied on. Placing an element happens before obtaining it,
 * as their Javadoc says. Beyond that, a change is an update that only releases, and a query is an opaque load: it may
 * see older contents, and it takes an acquire fence to be ordered after a removal.
 */
record CollectionAccess(JdkMethod method, ForeignCall call) implements Substitute {
    private static final Set<Class<?>> NOT_THREAD_SAFE = Set.of(
            ArrayList.class,
            LinkedList.class,
            ArrayDeque.class,
            PriorityQueue.class,
            HashMap.class,
            WeakHashMap.class,
            HashSet.class,
            TreeMap.class,
            TreeSet.class);

    private static final Set<String> CHANGES = Set.of(
            "add",
            "offer",
            "set",
            "poll",
            "remove",
            "put",
            "putIfAbsent",
            "replace",
            "merge",
            "compute",
            "computeIfAbsent",
            "computeIfPresent",
            "removeIf",
            "clear",
            "sort");

    /** Only for plain collections, where a call on the result is an access to the same variable. */
    private static final Set<String> VIEWS =
            Set.of("iterator", "keySet", "values", "entrySet", "headMap", "subMap", "tailMap");

    private static final Set<String> QUERIES = Set.of(
            "peek",
            "get",
            "getOrDefault",
            "contains",
            "containsKey",
            "isEmpty",
            "size",
            "firstKey",
            "lastKey",
            "firstEntry",
            "lastEntry",
            "floorKey",
            "ceilingKey",
            "lowerKey",
            "higherKey",
            "higherEntry",
            "lowerEntry",
            "floorEntry",
            "ceilingEntry",
            "forEach",
            "hasNext",
            "next");

    /** These store or return their last argument without a look at it. */
    private static final Set<String> KEEPING = Set.of("add", "offer", "set", "put", "putIfAbsent", "getOrDefault");

    private static final Set<String> ON_ENTRIES = Set.of("getKey", "getValue", "setValue");

    /** The value of a concurrent collection is a copy of it. */
    private record Contents(Object holder) implements Cell {

        @Override
        public Object get() {
            return holder instanceof ConcurrentSkipListMap<?, ?> map
                    ? map.clone()
                    : new ConcurrentLinkedQueue<>((ConcurrentLinkedQueue<?>) holder);
        }

        /** The call has changed the collection itself. */
        @Override
        public void set(@Nullable Object value) {}
    }

    @Override
    public @Nullable Object perform(Actor actor, @Nullable Object[] operands, AccessSite site) {
        Object collection = actor.viewed.getOrDefault(requireNonNull(operands[0]), operands[0]);
        Class<?> type = collection.getClass();
        boolean concurrent = type == ConcurrentSkipListMap.class || type == ConcurrentLinkedQueue.class;
        if (collection instanceof Iterator && type.getName().startsWith("java.util.ImmutableCollections")) {
            checkArguments(actor, collection, operands, site);
            return callPlainly(actor, collection, !method.name().startsWith("has"), operands, site);
        } else if (!concurrent && !NOT_THREAD_SAFE.contains(type)) {
            call.check(actor, operands, site);
            return method.call(operands);
        }
        boolean changes = CHANGES.contains(method.name());
        boolean views = !concurrent && VIEWS.contains(method.name());
        if (!(changes || views || QUERIES.contains(method.name()))) {
            throw actor.unknown(type.getName() + "." + method.name(), site);
        }
        checkArguments(actor, collection, operands, site);
        if (concurrent) {
            return changes ? change(actor, collection, operands, site) : query(actor, collection, operands, site);
        }
        Object result = callPlainly(actor, collection, changes, operands, site);
        if (views || (result instanceof Map.Entry && result.getClass().getNestHost() == type)) {
            actor.viewed.put(requireNonNull(result), collection);
        }
        return result;
    }

    /** The collection calls its functions, and the methods of what it has to find or to order. */
    private void checkArguments(Actor actor, Object collection, @Nullable Object[] operands, AccessSite site) {
        boolean orders = collection instanceof PriorityQueue || method.name().equals("sort");
        boolean onlyKeepsTheLast = KEEPING.contains(method.name()) && !orders && !(collection instanceof Set);
        for (int i = 1; i < operands.length - (onlyKeepsTheLast ? 1 : 0); i++) {
            call.hand(actor, operands, i, site);
        }
        if (orders) {
            call.refuse(actor, Trust.unseenAmong((Iterable<?>) collection), site);
        }
    }

    /** A function that the call is given may synchronize, so the access is made before it and after it. */
    private @Nullable Object callPlainly(
            Actor actor, Object variable, boolean changes, @Nullable Object[] operands, AccessSite site) {

        access(actor, variable, changes, site);
        Object result = method.call(operands);
        access(actor, variable, changes, site);
        return result;
    }

    /** Reports a call on a mutable entry, by itself or as part of a plain map, and tells whether it was one. */
    static boolean accessEntry(Actor actor, Object entry, String method, AccessSite site) {
        Object variable = entry.getClass() == AbstractMap.SimpleEntry.class ? entry : actor.viewed.get(entry);
        if (variable == null || !(entry instanceof Map.Entry) || !ON_ENTRIES.contains(method)) {
            return false;
        } else if (variable != entry || !method.equals("getKey")) {
            access(actor, variable, method.equals("setValue"), site);
        }
        return true;
    }

    private static void access(Actor actor, Object variable, boolean changes, AccessSite site) {
        if (changes) {
            actor.write(variable, 0, null, site);
        } else {
            actor.read(variable, 0, site);
        }
    }

    private @Nullable Object query(Actor actor, Object collection, @Nullable Object[] operands, AccessSite site) {
        Object contents = requireNonNull(actor.load(new Contents(collection), Mode.OPAQUE, site));
        if (method.name().equals("forEach")) {
            (contents instanceof Map<?, ?> map ? map.keySet() : (Iterable<?>) contents)
                    .forEach(each -> actor.obtain(collection, each));
        }
        Object result = method.callOn(contents, operands);
        Object element = method.name().startsWith("get") && result != null ? operands[1] : result;
        actor.obtain(collection, element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element);
        return result;
    }

    private @Nullable Object change(Actor actor, Object collection, @Nullable Object[] operands, AccessSite site) {
        Object element = operands.length > 1 ? operands[1] : null;
        @Nullable Object[] result = {null};
        Contents contents = new Contents(collection);
        actor.update(
                contents,
                Mode.OPAQUE,
                Mode.RELEASE,
                found -> {
                    if (holds(collection, element)) {
                        actor.obtain(collection, element);
                    }
                    result[0] = method.call(operands);
                    if (element == null) {
                        actor.obtain(collection, result[0]);
                    } else if (holds(collection, element)) {
                        actor.place(collection, element);
                    }
                    return collection;
                },
                site);
        return result[0];
    }

    private static boolean holds(Object collection, @Nullable Object element) {
        return element != null
                && (collection instanceof Map<?, ?> map
                        ? map.containsKey(element)
                        : ((ConcurrentLinkedQueue<?>) collection).contains(element));
    }
}
