package org.cmvbt.internal;

import static org.cmvbt.internal.inspect.Picture.ALIVE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.ChildEntry;
import org.cmvbt.internal.inspect.Picture.Entry;
import org.cmvbt.internal.inspect.Picture.GravePicture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RecordEntry;
import org.cmvbt.internal.inspect.Picture.RootPicture;
import org.cmvbt.internal.inspect.Picture.SeatPicture;
import org.jspecify.annotations.Nullable;

/** Takes one {@link Picture} of a tree that is standing still. It takes no step, so the hook does not notice. */
final class Photographer<K, V> {
    private final Parts<K, V> parts;
    private final long horizon;

    /** Nodes by id. A node's death may be found after the node, so those are kept apart until the end. */
    private final Map<Long, NodePicture<K, V>> nodes = new TreeMap<>();

    private final Map<Long, Long> deaths = new HashMap<>();

    Photographer(Parts<K, V> parts) {
        this.parts = parts;
        this.horizon = parts.horizon().version();
    }

    Picture<K, V> take() {
        List<RootPicture> roots = roots();
        nodes.replaceAll((id, node) -> node.diedAt(deaths.getOrDefault(id, ALIVE)));
        return new Picture<>(
                parts.comparator(),
                parts.capacity(),
                roots,
                Collections.unmodifiableMap(nodes),
                parts.watermark().peekClock(),
                parts.watermark().peekVisible(),
                horizon,
                seats(),
                Collections.unmodifiableMap(new TreeMap<>(parts.openSnapshots().countsByVersion())),
                graves());
    }

    private List<RootPicture> roots() {
        List<RootPicture> roots = new ArrayList<>();
        long until = ALIVE;
        for (Root<K, V> root = parts.rootStar().peek(); root != null && until > horizon; root = root.older()) {
            roots.add(new RootPicture(root.id, root.version, root.node().id, Status.isLatched(root.settledStatus())));
            visit(root.node(), null, null, until);
            until = root.version;
        }
        Collections.reverse(roots);
        return List.copyOf(roots);
    }

    private void visit(Node<K, V> node, @Nullable K low, @Nullable K high, long death) {
        deaths.merge(node.id, death, Math::min);
        if (nodes.containsKey(node.id)) {
            return;
        }
        long status = node.settledStatus();
        List<Entry<K, V>> entries = node instanceof Inner<K, V> inner ? entries(inner) : entries((Leaf<K, V>) node);
        nodes.put(
                node.id,
                new NodePicture<>(node.id, node.level, low, high, node.birth, ALIVE, status, node.base, entries));
        if (node instanceof Inner<K, V> inner) {
            for (int slot = 0; slot < entries.size(); slot++) {
                long replaced = replacedAt(inner, slot, Math.min(Status.count(status), entries.size()));
                if (replaced > horizon) {
                    visit(inner.child(slot), inner.low(slot), inner.high(slot), replaced);
                }
            }
        }
    }

    private static long replacedAt(Inner<?, ?> node, int entry, int count) {
        for (int slot = node.base; slot < count; slot++) {
            if (node.replaces(slot, entry)) {
                return node.versions[slot];
            }
        }
        return ALIVE;
    }

    private List<Entry<K, V>> entries(Inner<K, V> node) {
        List<Entry<K, V>> entries = new ArrayList<>();
        for (int slot = 0; node.isFilled(slot); slot++) {
            entries.add(new ChildEntry<>(node.low(slot), node.high(slot), node.child(slot).id, node.versions[slot]));
        }
        return List.copyOf(entries);
    }

    private List<Entry<K, V>> entries(Leaf<K, V> leaf) {
        List<Entry<K, V>> entries = new ArrayList<>();
        for (int slot = 0; leaf.isFilled(slot); slot++) {
            long version = slot < leaf.base ? leaf.birth : leaf.versions[slot];
            entries.add(new RecordEntry<>(leaf.key(slot), leaf.value(slot), version));
        }
        return List.copyOf(entries);
    }

    private List<SeatPicture> seats() {
        List<SeatPicture> taken = new ArrayList<>();
        for (Seat seat : parts.seats().all()) {
            if (seat.pin() != Seat.NONE || seat.mark() != Seat.NONE) {
                taken.add(new SeatPicture(seat.number, seat.pin(), seat.mark()));
            }
        }
        return List.copyOf(taken);
    }

    private List<GravePicture> graves() {
        Reclaimer<K, V> reclaimer = parts.reclaimer();
        List<GravePicture> graves = new ArrayList<>();
        for (Graveyard<?> graveyard : List.of(reclaimer.leaves, reclaimer.inners, reclaimer.roots)) {
            graveyard.graves().forEach(grave -> graves.add(new GravePicture(grave.dead().id, grave.death())));
        }
        graves.sort(Comparator.comparingLong(GravePicture::death));
        return List.copyOf(graves);
    }
}
