package org.cmvbt.scenarios.internal;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.TransactionalMap;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.TreeHandle;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.internal.transactions.Transactions;

/** A tree of capacity 5, called through the public class. */
public final class TreeSpecimen implements Specimen {
    /** The builder has no way to set the number of seats or to look inside, and is not to have one. */
    private static final Constructor<?> WRAPPER = wrapper();

    private final Overflows overflows;
    private final Tree<Integer, Integer> tree;
    private final ConcurrentMvbt<Integer, Integer> map;

    @SuppressWarnings("unchecked") // The wrapper has the tree's type arguments.
    public TreeSpecimen(Retention retention, StepHook hook, Tuning tuning) {
        overflows = new Overflows(hook);
        tree = new Tree<>(Comparator.naturalOrder(), Capacity.MIN, retention, overflows, tuning);
        try {
            map = (ConcurrentMvbt<Integer, Integer>) WRAPPER.newInstance(new TreeHandle<>(tree, null));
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
    public MultiversionMap<Integer, Integer> map() {
        return map;
    }

    @Override
    public ConcurrentNavigableMap<Integer, Integer> liveMap() {
        return map.asMap();
    }

    @Override
    public TreeStats stats() {
        return map.stats();
    }

    @Override
    public TransactionalMap<Integer, Integer> transactions() {
        return new Transactions<>(tree, Comparator.naturalOrder(), KeyPolicy.CHECKING.typed());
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
    public void overflowAt(List<Step> steps, int spared) {
        overflows.plan(steps, spared);
    }

    @Override
    public List<Long> hoardedNodes() {
        if (!Invariants.check(picture()).isEmpty()) {
            return List.of(); // The audit will tell. A compaction might wait for ever for a latch that was left behind.
        }
        compact();
        Picture<Integer, Integer> picture = picture();
        return picture.graveyard().stream()
                .map(Picture.GravePicture::id)
                .filter(id -> !picture.nodes().containsKey(id))
                .toList();
    }

    public Picture<Integer, Integer> picture() {
        return tree.picture();
    }

    @Override
    public List<String> audit(OptionalLong writes, long newestSnapshot, int open) {
        Picture<Integer, Integer> picture = picture();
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
        for (Picture.NodePicture<Integer, Integer> node : picture.nodes().values()) {
            alive += node.death() == Picture.ALIVE ? 1 : 0;
        }
        long buried =
                picture.graveyard().stream().filter(grave -> grave.id() > 0).count();
        TreeStats stats = stats();
        TreeStats.Restarts by = stats.restarts();
        long counted = by.none() + by.oneToFive() + by.sixToNine() + by.tenToNineteen() + by.twentyOrMore();
        if (stats.nodes() != alive || stats.graveyardSize() != buried || counted != writes.orElse(counted)) {
            amiss.add("stats: there are %d live nodes, %d buried ones and %d writes, but %s"
                    .formatted(alive, buried, writes.orElse(counted), stats));
        }
        // This throws if some writer is still the keeper.
        tree.asKeeper(survey -> {});
        return amiss;
    }
}
