package org.cmvbt.scenarios.internal;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.TransactionalMap;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.TreeHandle;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.internal.transactions.Transactions;
import org.jspecify.annotations.Nullable;

/** A tree, called through the public class. */
public final class TreeSpecimen implements Specimen {
    /** The builder has no way to set the number of seats or to look inside, and is not to have one. */
    private static final Constructor<?> WRAPPER = wrapper();

    private final Overflows overflows;
    private final Settings<Object> settings;
    private final Tree<Object, Integer> tree;
    private final ConcurrentMvbt<Object, Integer> map;

    @SuppressWarnings(
            "unchecked") // The wrapper has the tree's type arguments, and keys without a comparator have an order.
    public TreeSpecimen(Setup setup, StepHook hook, Tuning tuning) {
        NumberedKeys keys = setup.keys();
        Comparator<?> natural = Comparator.naturalOrder();
        overflows = new Overflows(hook);
        settings = new Settings<>(
                keys.comparator != null ? keys.comparator : (Comparator<Object>) natural,
                new KeyPolicy<>(false, keys.copier),
                new Capacity(setup.capacity()),
                setup.retention(),
                overflows,
                tuning);
        tree = new Tree<>(settings);
        try {
            map = (ConcurrentMvbt<Object, Integer>) WRAPPER.newInstance(new TreeHandle<>(tree, keys.comparator));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(WRAPPER.toString(), e);
        }
    }

    private static Constructor<?> wrapper() {
        try {
            Constructor<?> constructor = ConcurrentMvbt.class.getDeclaredConstructor(TreeHandle.class);
            constructor.setAccessible(true);
            return constructor;
        } catch (NoSuchMethodException e) {
            throw new NoSuchMethodError(e.getMessage());
        }
    }

    @Override
    public MultiversionMap<Object, Integer> map() {
        return map;
    }

    @Override
    public ConcurrentNavigableMap<Object, Integer> liveMap() {
        return map.asMap();
    }

    @Override
    public TreeStats stats() {
        return map.stats();
    }

    @Override
    public TransactionalMap<Object, Integer> transactions() {
        return new Transactions<>(tree, settings.comparator(), settings.keys());
    }

    @Override
    public void compact() {
        map.compact();
    }

    @Override
    public void survey() {
        tree.asKeeper(Runnable::run);
    }

    @Override
    public void overflowAt(Overflows.@Nullable Plan plan) {
        overflows.plan(plan);
    }

    @Override
    public List<Long> hoardedNodes() {
        if (!Invariants.check(picture()).isEmpty()) {
            return List.of(); // The audit will tell. A compaction might wait for ever for a latch that was left behind.
        }
        compact();
        Picture<Object, Integer> picture = picture();
        return picture.graveyard().stream()
                .map(Picture.GravePicture::id)
                .filter(id -> !picture.nodes().containsKey(id))
                .toList();
    }

    public Comparator<Object> comparator() {
        return settings.comparator();
    }

    /** The root of the newest version. */
    public Node<Object, Integer> root() {
        return tree.rootStar().peek().node();
    }

    public Picture<Object, Integer> picture() {
        return tree.picture();
    }

    @Override
    public List<String> audit(OptionalLong writes, long newestSnapshot, int open) {
        Picture<Object, Integer> picture = picture();
        List<String> amiss = new ArrayList<>(Invariants.check(picture));
        if (!picture.seats().isEmpty()
                || picture.openSnapshots().values().stream()
                                .mapToInt(count -> count)
                                .sum()
                        != open) {
            amiss.add("leak: all calls have returned and all snapshots are closed, but %s and the registry %s remain"
                    .formatted(picture.seats(), picture.openSnapshots()));
        }
        if (newestSnapshot > picture.visible()) {
            amiss.add("watermark: a snapshot had version %d, but the visible version is only %d"
                    .formatted(newestSnapshot, picture.visible()));
        }
        long alive = 0;
        for (Picture.NodePicture<Object, Integer> node : picture.nodes().values()) {
            alive += node.death() == Picture.ALIVE ? 1 : 0;
        }
        long buried =
                picture.graveyard().stream().filter(grave -> grave.id() > 0).count();
        TreeStats stats = stats();
        TreeStats.Restarts by = stats.restarts();
        long counted = by.none() + by.oneToFive() + by.sixToNine() + by.tenToNineteen() + by.twentyOrMore();
        boolean nodesAreOff = stats.nodes() != alive || stats.graveyardSize() != buried;
        if ((nodesAreOff && !overflows.mayHaveMiscounted()) || counted != writes.orElse(counted)) {
            amiss.add("stats: there are %d live nodes, %d buried ones and %d writes, but %s"
                    .formatted(alive, buried, writes.orElse(counted), stats));
        }
        // This throws if some writer is still the keeper.
        tree.asKeeper(survey -> {});
        return amiss;
    }
}
