package org.cmvbt.cli.internal.fuzz;

import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.disguise.Disguise;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.kit.internal.concurrent.ConcurrentStoreTarget;
import org.cmvbt.kit.internal.launch.AdapterLoader;
import org.cmvbt.kit.internal.launch.LocalStores;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.Target;
import org.cmvbt.model.internal.fuzz.maps.ConcurrentMapTarget;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;
import org.jspecify.annotations.Nullable;

/**
 * What {@code cmvbt fuzz} is pointed at: the tree, or a map or store of the user's.
 *
 * @param targets it on one thread
 * @param arena it on many
 * @param subject null for a map
 */
record FuzzTargets<S>(
        List<? extends Target<S>> targets,
        ConcurrentTarget arena,
        @Nullable Subject subject) {
    /** Small nodes make deep trees, and the others lie on both sides of a change in B/5 or in a power of two. */
    private static final List<Integer> CAPACITIES = List.of(5, 6, 7, 9, 10, 16, 33, 125, 257, 1024);

    private static FuzzTargets<?> ofMaps(List<MapTarget> maps, boolean fresh) {
        return new FuzzTargets<>(maps, new ConcurrentMapTarget(maps, fresh), null);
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

    static FuzzTargets<?> of(Subject store) {
        return new FuzzTargets<>(List.of(new StoreTarget(store)), new ConcurrentStoreTarget(store), store);
    }

    /** Returns a class or a database, to run in this JVM. The threads that this one starts inherit its loader. */
    static FuzzTargets<?> inThisJvm(StoreName name, Path workspace, PrintWriter err) {
        if (name.className() == null) {
            return of(LocalStores.ofDatabase(name, workspace));
        }
        AdapterLoader loader = new AdapterLoader(name.classpathOrHere(), err);
        Thread.currentThread().setContextClassLoader(loader);
        Class<?> type = loader.find(name.className());
        if (AdapterLoader.isStore(type)) {
            return of(LocalStores.ofClass(type, name, workspace));
        }
        Constructor<?> constructor = AdapterLoader.constructor(type)
                .orElseThrow(() -> new BadInputException(name + " has no public constructor without arguments"));
        BadInputException.refuseIf(
                name.isolation() != null, "--isolation: " + name + " is a map, and has no transactions");
        requireLongKeysAndValues(type);
        String source = "new " + MapTarget.nameOf(type) + (type.getTypeParameters().length == 0 ? "()" : "<>()");
        return ofMaps(List.of(new MapTarget(() -> createMap(constructor), source, false)), false);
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
        return (MultiversionMap<Long, Long>) AdapterLoader.create(constructor);
    }
}
