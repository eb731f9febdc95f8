package org.cmvbt.internal.inspect;

import static org.cmvbt.internal.inspect.Picture.ALIVE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cmvbt.internal.inspect.Picture.ChildEntry;
import org.cmvbt.internal.inspect.Picture.Entry;
import org.cmvbt.internal.inspect.Picture.GravePicture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RecordEntry;
import org.cmvbt.internal.inspect.Picture.RootPicture;
import org.cmvbt.internal.inspect.Picture.SeatPicture;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.Root;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.reclamation.Horizon;
import org.cmvbt.internal.reclamation.Lease;
import org.cmvbt.internal.reclamation.OpenSnapshots;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/** Takes one {@link Picture} of a tree that is standing still. It takes no step, so the hook does not notice. */
public final class Photographer<K, V> {
    private final RootStar<K, V> rootStar;
    private final long horizon;

    /** Nodes by id. A node's death may be found after the node, so those are kept apart until the end. */
    private final Map<Long, NodePicture<K, V>> nodes = new TreeMap<>();

    private final Map<Long, Long> deaths = new HashMap<>();

    /** Will look at all versions from the horizon on, and at older ones that are open. */
    public Photographer(RootStar<K, V> rootStar, Horizon horizon) {
        this.rootStar = rootStar;
        this.horizon = horizon.version();
    }

    public Picture<K, V> take(
            Settings<K> settings,
            Seats seats,
            Watermark watermark,
            OpenSnapshots<K, V> openSnapshots,
            Reclaimer<K, V> reclaimer) {
        List<RootPicture> roots = roots();
        List<GravePicture> graves = graves(reclaimer);
        Map<Long, Long> buried = new HashMap<>();
        graves.forEach(grave -> buried.put(grave.id(), grave.death()));
        Map<Long, Integer> open = new TreeMap<>();
        for (Lease<K, V> lease : openSnapshots.leases()) {
            if (open.merge(lease.version(), 1, Integer::sum) == 1 && lease.version() < horizon) {
                visitAt(lease.version(), lease.root(), null, null, buried);
            }
        }
        nodes.replaceAll((id, node) -> node.diedAt(deaths.getOrDefault(id, ALIVE)));
        return new Picture<>(
                settings.comparator(),
                settings.capacity(),
                settings.retention(),
                roots,
                Collections.unmodifiableMap(nodes),
                watermark.peekClock(),
                watermark.peekVisible(),
                horizon,
                taken(seats),
                Collections.unmodifiableMap(open),
                graves);
    }

    private List<RootPicture> roots() {
        List<RootPicture> roots = new ArrayList<>();
        long until = ALIVE;
        for (Root<K, V> root = rootStar.peek(); root != null && until > horizon; root = root.older()) {
            roots.add(new RootPicture(
                    root.id,
                    root.version,
                    root.node().id,
                    Status.isLatched(root.settledStatus()),
                    until == ALIVE && rootStar.isOvertaken()));
            visit(root.node(), null, null, until);
            until = root.version;
        }
        Collections.reverse(roots);
        return List.copyOf(roots);
    }

    private void visit(Node<K, V> node, @Nullable K low, @Nullable K high, long death) {
        deaths.merge(node.id, death, Math::min);
        if (!nodes.containsKey(node.id)) {
            add(node, low, high);
            forEachEntry(node, (inner, slot, replaced) -> {
                if (replaced > horizon) {
                    visit(inner.child(slot), inner.low(slot), inner.high(slot), replaced);
                }
            });
        }
    }

    /** The parent that saw one of these nodes die may be gone, so only its grave tells when. */
    private void visitAt(long version, Node<K, V> node, @Nullable K low, @Nullable K high, Map<Long, Long> buried) {
        if (!nodes.containsKey(node.id)) {
            deaths.put(node.id, buried.getOrDefault(node.id, horizon));
            add(node, low, high);
        }
        forEachEntry(node, (inner, slot, replaced) -> {
            if (inner.version(slot) <= version
                    && version < replaced
                    && inner.child(slot).level() < inner.level()) {
                visitAt(version, inner.child(slot), inner.low(slot), inner.high(slot), buried);
            }
        });
    }

    private void add(Node<K, V> node, @Nullable K low, @Nullable K high) {
        long status = node.settledStatus();
        List<Entry<K, V>> entries = node instanceof Inner<K, V> inner ? entries(inner) : entries((Leaf<K, V>) node);
        nodes.put(
                node.id,
                new NodePicture<>(node.id, node.level(), low, high, node.birth(), ALIVE, status, node.base(), entries));
    }

    private interface EntryAction<K, V> {
        void accept(Inner<K, V> inner, int slot, long replacedAt);
    }

    private void forEachEntry(Node<K, V> node, EntryAction<K, V> action) {
        if (node instanceof Inner<K, V> inner) {
            for (int slot = 0; inner.isFilled(slot); slot++) {
                action.accept(inner, slot, inner.replacedAt(slot, Status.count(inner.settledStatus())));
            }
        }
    }

    private List<Entry<K, V>> entries(Inner<K, V> node) {
        List<Entry<K, V>> entries = new ArrayList<>();
        for (int slot = 0; node.isFilled(slot); slot++) {
            entries.add(new ChildEntry<>(node.low(slot), node.high(slot), node.child(slot).id, node.version(slot)));
        }
        return List.copyOf(entries);
    }

    private List<Entry<K, V>> entries(Leaf<K, V> leaf) {
        List<Entry<K, V>> entries = new ArrayList<>();
        for (int slot = 0; leaf.isFilled(slot); slot++) {
            entries.add(new RecordEntry<>(leaf.key(slot), leaf.value(slot), leaf.version(slot)));
        }
        return List.copyOf(entries);
    }

    private static List<SeatPicture> taken(Seats seats) {
        List<SeatPicture> taken = new ArrayList<>();
        for (Seat seat : seats.all()) {
            if (seat.pin() != Seat.NONE || seat.mark() != Seat.NONE) {
                taken.add(new SeatPicture(seat.number, seat.pin(), seat.mark()));
            }
        }
        return List.copyOf(taken);
    }

    private static List<GravePicture> graves(Reclaimer<?, ?> reclaimer) {
        return reclaimer.graves().stream()
                .map(grave -> new GravePicture(grave.dead().id, grave.death()))
                .sorted(Comparator.comparingLong(GravePicture::death))
                .toList();
    }
}
