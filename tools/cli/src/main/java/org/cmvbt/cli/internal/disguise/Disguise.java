package org.cmvbt.cli.internal.disguise;

import java.util.List;
import java.util.stream.IntStream;
import org.cmvbt.Retention;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.shared.internal.report.Words;

/** What the keys are inside a tree, and which of the library's interfaces the calls go through. */
public record Disguise(Keys keys, Route route) {
    public enum Keys {
        NUMBERS,
        TEXT,
        /** The map copies them, and the caller overwrites its own after each call. */
        BYTES,
        /** Numbers, whose comparator now and then throws. The call is then made again. */
        FAULTY_NUMBERS
    }

    public enum Route {
        TREE,
        LIVE_MAP,
        TRANSACTIONS
    }

    /** Every disguise, in an order in which any four in a row have all keys and all routes. */
    public static List<Disguise> all() {
        int routes = Route.values().length;
        return IntStream.range(0, routes * Keys.values().length)
                .mapToObj(i -> new Disguise(Keys.values()[i % Keys.values().length], Route.values()[(i + 1) % routes]))
                .toList();
    }

    public DisguisedTree<?> on(int capacity, Retention retention, StepHook hook) {
        return new DisguisedTree<>(KeyCode.of(keys), route, capacity, retention, hook);
    }

    /** Returns the call of {@link #on} in Java. */
    public String source(int capacity, Retention retention) {
        return "new %1$s(%1$s.Keys.%2$s, %1$s.Route.%3$s).on(%4$s, Retention.%5$s, %6$s.NONE)"
                .formatted(Disguise.class.getName(), keys, route, capacity, retention, StepHook.class.getName());
    }

    @Override
    public String toString() {
        return (Words.nameOf(keys) + " through " + (route == Route.TRANSACTIONS ? "" : "the ") + Words.nameOf(route))
                .replace('-', ' ');
    }
}
