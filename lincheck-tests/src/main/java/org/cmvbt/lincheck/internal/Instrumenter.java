package org.cmvbt.lincheck.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.transactions.Transactions;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Ticks;
import org.cmvbt.scenarios.internal.TransactionCall;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/**
 * Makes Lincheck see the tree. It instruments a class only when it watches the class being instantiated, and it does not
 * watch a tree being prepared. Left alone it would switch threads only between calls, and every scenario would pass.
 */
final class Instrumenter {
    static final Set<String> PACKAGES = Set.of("nodes", "writing", "visibility", "reading", "reclamation");
    private static final String PREFIX = Tree.class.getPackageName() + ".";

    private Instrumenter() {}

    /** Instruments the scenario's calls, and every class of the tree that a {@link Tree} leads to. */
    static void instrument(Scenario scenario) {
        Set<Class<?>> classes = new LinkedHashSet<>(List.of(Run.class, Ticks.class));
        collect(Tree.class, classes);
        if (scenario.preparation().contains(new TransactionCall.TakeOver())) {
            collect(Transactions.class, classes);
        }
        scenario.threads().stream().flatMap(List::stream).forEach(call -> classes.add(call.getClass()));
        classes.forEach(LincheckInstrumentation.INSTANCE::ensureClassHierarchyIsTransformed);
    }

    private static void collect(Class<?> type, Set<Class<?>> classes) {
        if (!isOfTree(type.getName()) || !classes.add(type)) {
            return;
        }
        for (Field field : type.getDeclaredFields()) {
            collect(field.getType(), classes);
        }
        for (Method method : type.getDeclaredMethods()) {
            collect(method.getReturnType(), classes);
        }
        if (type.isSealed()) {
            for (Class<?> subclass : type.getPermittedSubclasses()) {
                collect(subclass, classes);
            }
        }
    }

    /** Whether the class is part of the protocol. The views and the tools for inspection have no shared state. */
    static boolean isOfTree(String className) {
        String name = packageOf(className);
        return className.equals(Tree.class.getName()) || PACKAGES.contains(name) || name.equals("transactions");
    }

    /**
     * The name of a package below the tree's, or else nothing. Lincheck asks at every call that it watches, so a regular
     * expression here would take a third of its time.
     */
    static String packageOf(String className) {
        int end = className.startsWith(PREFIX) ? className.indexOf('.', PREFIX.length()) : -1;
        return end < 0 ? "" : className.substring(PREFIX.length(), end);
    }
}
