package org.cmvbt.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.internal.inspect.Picture.ChildEntry;
import org.cmvbt.internal.inspect.Picture.Entry;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RecordEntry;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Status;
import org.jspecify.annotations.Nullable;

/** The {@link Invariants} of one node, checked by replaying its life version by version. */
final class NodeCheck<K, V> {
    private final Picture<K, V> picture;
    private final Capacity capacity;
    private final NodePicture<K, V> node;
    private final long rootSince;
    private final List<String> broken;

    NodeCheck(Picture<K, V> picture, NodePicture<K, V> node, long rootSince, List<String> broken) {
        this.picture = picture;
        this.capacity = picture.capacity();
        this.node = node;
        this.rootSince = rootSince;
        this.broken = broken;
    }

    void run() {
        int count = Status.count(node.status());
        if (count > node.entries().size() || count < node.base()) {
            report(
                    "counters",
                    "counts " + count + " entries, but has " + node.entries().size());
            return;
        }
        if (Status.isRetired(node.status()) && node.death() == Picture.ALIVE) {
            report("latches", "is retired, but alive");
        }
        checkStrongVersionCondition();
        int live = node.level() == 0 ? replayLeaf() : replayInner();
        if (live != Status.live(node.status())) {
            report("counters", "counts " + Status.live(node.status()) + " live entries, but has " + live);
        }
    }

    private void checkStrongVersionCondition() {
        int fewest = node.birth() < rootSince ? capacity.fewestAtBirth() : node.level() == 0 ? 0 : 2;
        if (node.base() < fewest || node.base() > capacity.mostAtBirth(node.level())) {
            report("strong version condition", "was born with " + node.base() + " entries");
        }
    }

    private int replayLeaf() {
        Set<K> live = new TreeSet<>(picture.comparator());
        List<Entry<K, V>> entries = node.committed();
        for (int slot = 0; slot < entries.size(); slot++) {
            RecordEntry<K, V> entry = (RecordEntry<K, V>) entries.get(slot);
            if (!isBelow(entry.key(), node.high()) || (node.low() != null && isBelow(entry.key(), node.low()))) {
                report("tiling", "holds the key " + entry.key() + ", outside its fences");
            }
            if (entry.value() != null) {
                live.add(entry.key());
            } else if (!live.remove(entry.key())) {
                report("tombstones", "deletes the absent key " + entry.key());
            }
            if (slot >= node.base()) {
                checkChange(slot, live.size());
            } else if (slot > 0 && !isBelow(((RecordEntry<K, V>) entries.get(slot - 1)).key(), entry.key())) {
                report("order", "has a base that is not sorted at slot " + slot);
            }
        }
        return live.size();
    }

    private int replayInner() {
        List<ChildEntry<K, V>> entries =
                node.committed().stream().map(entry -> (ChildEntry<K, V>) entry).toList();
        List<ChildEntry<K, V>> live = new ArrayList<>(entries.subList(0, node.base()));
        checkTiling(live, node.birth());
        int slot = node.base();
        while (slot < entries.size()) {
            long version = entries.get(slot).version();
            int end = slot + 1 < entries.size() && entries.get(slot + 1).version() == version ? slot + 2 : slot + 1;
            replace(live, entries.subList(slot, end), version);
            checkTiling(live, version);
            checkChange(slot, live.size());
            slot = end;
        }
        live.forEach(entry -> checkChild(entry, node.death()));
        return live.size();
    }

    /** Puts a group of entries in the place of all live ones that it overlaps. */
    private void replace(List<ChildEntry<K, V>> live, List<ChildEntry<K, V>> group, long version) {
        K low = group.get(0).low();
        K high = group.get(group.size() - 1).high();
        int from = 0;
        while (from < live.size() && !isBelow(low, live.get(from).high())) {
            from++;
        }
        while (from < live.size() && isBelow(live.get(from).low(), high)) {
            checkChild(live.remove(from), version);
        }
        live.addAll(from, group);
    }

    private void checkTiling(List<ChildEntry<K, V>> live, long version) {
        K reached = node.low();
        boolean tiles = !live.isEmpty();
        for (int i = 0; i < live.size(); i++) {
            ChildEntry<K, V> entry = live.get(i);
            tiles &= (i == 0 || reached != null) && isSame(reached, entry.low()) && isBelow(entry.low(), entry.high());
            reached = entry.high();
        }
        if (!tiles || !isSame(reached, node.high())) {
            report("tiling", "has children that do not tile its key range at version " + version);
        }
    }

    /** Checks the child of an entry that was in force up to the given version. */
    private void checkChild(ChildEntry<K, V> entry, long until) {
        if (!picture.keepsAnyOf(Math.max(entry.version(), node.birth()), until)) {
            return;
        }
        NodePicture<K, V> child = picture.nodes().get(entry.child());
        if (child == null || child.birth() != entry.version()) {
            report("reclamation", "still needs node " + entry.child() + ", which is gone");
        } else if (child.level() != node.level() - 1) {
            report("equal depth", "is on level " + node.level() + ", and its child on level " + child.level());
        } else if (!isSame(child.low(), entry.low()) || !isSame(child.high(), entry.high())) {
            report("tiling", "gives node " + child.id() + " other fences than it has elsewhere");
        } else if (child.death() < until) {
            report("lifespan", "points to node " + child.id() + " after that has died");
        }
    }

    /** Checks the change that begins in the given slot of the tail and leaves so many entries live. */
    private void checkChange(int slot, int live) {
        long version = node.entries().get(slot).version();
        long before = slot == node.base()
                ? node.birth()
                : node.entries().get(slot - 1).version();
        if (version <= before || version > picture.clock()) {
            report("order", "has version " + version + " out of order in slot " + slot);
        }
        if (version >= node.death()) {
            report("lifespan", "was written to at version " + version + ", after its death at " + node.death());
        }
        if (slot >= capacity.full(node.level())) {
            report("counters", "was written to when it was full");
        }
        int fewest = version < rootSince ? capacity.d() : node.level() == 0 ? 0 : 1;
        if (live < fewest) {
            report("weak version condition", "has " + live + " live entries at version " + version);
        }
    }

    /** Compares a key or low fence with a key or high fence. */
    private boolean isBelow(@Nullable K low, @Nullable K high) {
        return low == null || high == null || picture.comparator().compare(low, high) < 0;
    }

    private boolean isSame(@Nullable K one, @Nullable K other) {
        return (one == null || other == null)
                ? one == other
                : picture.comparator().compare(one, other) == 0;
    }

    private void report(String invariant, String finding) {
        broken.add(invariant + ": node " + node.id() + " " + finding);
    }
}
