package org.cmvbt.cli.internal.fuzz;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.disguise.Disguise;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.internal.concurrent.ConcurrentStoreTarget;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.Target;
import org.cmvbt.model.internal.fuzz.maps.ConcurrentMapTarget;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;

/**
 * What {@code cmvbt fuzz} is pointed at: the tree, or a map or store of the user's.
 *
 * @param targets it on one thread
 * @param arena it on many
 * @param noun what several of it are called
 */
record FuzzTargets<S>(List<? extends Target<S>> targets, ConcurrentTarget arena, String noun) {
    /** Small nodes make deep trees, and the others lie on both sides of a change in B/5 or in a power of two. */
    private static final List<Integer> CAPACITIES = List.of(5, 6, 7, 9, 10, 16, 33, 125, 257, 1024);

    private static FuzzTargets<?> ofMaps(List<MapTarget> maps, boolean fresh) {
        return new FuzzTargets<>(maps, new ConcurrentMapTarget(maps, fresh), "maps");
    }

    static FuzzTargets<?> trees() {
        List<MapTarget> trees = new ArrayList<>();
        for (int capacity : CAPACITIES) {
            for (Retention retention : Retention.values()) {
                trees.add(new MapTarget(
                        () -> ConcurrentMvbt.builder()
                                .capacity(capacity)
                                .retention(retention)
                                .build(),
                        "ConcurrentMvbt.builder().capacity(" + capacity + ").retention(Retention." + retention
                                + ").build()",
                        retention == Retention.ALL_VERSIONS));
            }
        }
        List<MapTarget> disguised = new ArrayList<>();
        for (Disguise disguise : Disguise.all()) {
            for (int capacity : CAPACITIES) {
                for (Retention retention : Retention.values()) {
                    disguised.add(new MapTarget(
                            () -> disguise.on(capacity, retention, StepHook.NONE),
                            disguise.source(capacity, retention),
                            retention == Retention.ALL_VERSIONS));
                }
            }
        }
        Collections.shuffle(disguised, new Random(1));
        // A plain tree gives the clearer report, so those come first, and then make up half.
        List<MapTarget> plain = List.copyOf(trees);
        for (int i = 0; i < disguised.size(); i++) {
            trees.addAll(List.of(disguised.get(i), plain.get(i % plain.size())));
        }
        return ofMaps(trees, true);
    }

    static FuzzTargets<?> ofClass(String name, ClassLoader loader) {
        try {
            Class<?> type = load(name, loader);
            boolean isStore = Store.class.isAssignableFrom(type) || TransactionalStore.class.isAssignableFrom(type);
            if (!isStore && !MultiversionMap.class.isAssignableFrom(type)) {
                throw new BadInputException(name + " does not implement " + MultiversionMap.class.getName() + ", "
                        + Store.class.getName() + " or " + TransactionalStore.class.getName());
            }
            if (Modifier.isAbstract(type.getModifiers()) || !Modifier.isPublic(type.getModifiers())) {
                throw new BadInputException(name + " must be a public class that is not abstract");
            }
            Constructor<?> constructor = type.getConstructor();
            String source = "new " + MapTarget.nameOf(type) + (type.getTypeParameters().length == 0 ? "()" : "<>()");
            if (isStore) {
                Callable<AnyStore> factory = () -> (AnyStore) create(constructor);
                return new FuzzTargets<>(
                        List.of(new StoreTarget(factory, source)),
                        new ConcurrentStoreTarget(factory, source),
                        "stores");
            }
            requireLongKeysAndValues(type);
            return ofMaps(List.of(new MapTarget(() -> createMap(constructor), source, false)), false);
        } catch (ClassNotFoundException e) {
            throw new BadInputException("cannot find the class " + name
                    + "; give its full name, and with --classpath the jar or the folder that holds its package");
        } catch (NoSuchMethodException e) {
            throw new BadInputException(name + " has no public constructor without arguments");
        } catch (LinkageError e) {
            throw new BadInputException("cannot load " + name + ": " + e);
        }
    }

    /** Takes a nested class by its name in source too: {@code Outer.Inner} for {@code Outer$Inner}. */
    private static Class<?> load(String name, ClassLoader loader) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            if (dot < 0) {
                throw e;
            }
            return load(name.substring(0, dot) + "$" + name.substring(dot + 1), loader);
        }
    }

    /** A map of other types would throw on its first key, which is the user's slip and no bug in the map. */
    private static void requireLongKeysAndValues(Class<?> type) {
        List<Method> puts = Stream.of(type.getMethods())
                .filter(method ->
                        method.getName().equals("put") && method.getParameterCount() == 2 && !method.isBridge())
                .toList();
        if (!puts.isEmpty()
                && puts.stream()
                        .noneMatch(put -> Stream.of(put.getParameterTypes())
                                .allMatch(parameter -> parameter.isAssignableFrom(Long.class)))) {
            throw new BadInputException(type.getName() + " must be a MultiversionMap<Long, Long>");
        }
    }

    @SuppressWarnings("unchecked") // As far as erasure allows, requireLongKeysAndValues has checked.
    private static MultiversionMap<Long, Long> createMap(Constructor<?> constructor) throws Exception {
        return (MultiversionMap<Long, Long>) create(constructor);
    }

    private static Object create(Constructor<?> constructor) throws Exception {
        try {
            return constructor.newInstance();
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception thrown ? thrown : e;
        }
    }
}
