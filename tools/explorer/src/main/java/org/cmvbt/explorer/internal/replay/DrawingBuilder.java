package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.frame.Drawing;
import org.cmvbt.explorer.internal.frame.Drawing.EntryView;
import org.cmvbt.explorer.internal.frame.Drawing.GraveView;
import org.cmvbt.explorer.internal.frame.Drawing.NodeView;
import org.cmvbt.explorer.internal.frame.Drawing.RootView;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.ChildEntry;
import org.cmvbt.internal.inspect.Picture.Entry;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RecordEntry;
import org.cmvbt.internal.nodes.Status;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Picture} into a {@link Drawing}, and marks how it differs from an earlier one. */
final class DrawingBuilder {
    private final Picture<String, String> picture;
    private final Picture<String, String> earlier;
    private final List<String> keys;

    /** The entries of inner nodes, by the child's id and birth. */
    private final Map<Life, Link> links = new HashMap<>();

    private record Life(long id, long birth) {}

    private record Link(EntryView entry, boolean committed) {}

    DrawingBuilder(Picture<String, String> picture, Picture<String, String> earlier) {
        this.picture = picture;
        this.earlier = earlier;
        keys = picture.nodes().values().stream()
                .flatMap(node -> node.entries().stream())
                .flatMap(DrawingBuilder::keysOf)
                .filter(Objects::nonNull)
                .distinct()
                .sorted(picture.comparator())
                .toList();
        picture.nodes().values().stream()
                .filter(node -> node.level() > 0)
                .sorted(Comparator.comparingLong(NodePicture::birth))
                .forEach(this::noteLinks);
    }

    private void noteLinks(NodePicture<String, String> parent) {
        List<EntryView> entries = entries(parent);
        for (int slot = 0; slot < entries.size(); slot++) {
            EntryView entry = entries.get(slot);
            links.put(
                    new Life(Objects.requireNonNull(entry.child()), entry.version()),
                    new Link(entry, slot < parent.committed().size()));
        }
    }

    Drawing draw(boolean numericKeys, @Nullable String focus, @Nullable Comparison comparison) {
        int found = focus == null ? 0 : rank(focus, 0);
        return new Drawing(
                keys,
                numericKeys,
                focus == null ? null : found >= 0 ? found : -found - 2,
                picture.capacity().b(),
                picture.clock(),
                picture.visible(),
                picture.horizon(),
                LongStream.range(0, picture.horizon())
                        .filter(version -> picture.keepsAnyOf(version, version + 1))
                        .boxed()
                        .toList(),
                picture.roots().stream()
                        .map(root -> new RootView(root.version(), root.node(), root.latched(), root.overtaken()))
                        .toList(),
                picture.nodes().values().stream().map(this::draw).toList(),
                picture.graveyard().stream()
                        .filter(grave -> grave.id() > 0)
                        .map(grave -> new GraveView(grave.id(), grave.death()))
                        .toList(),
                comparison == null ? null : draw(comparison));
    }

    /** Whether a node of the picture is safe with the given status. */
    static boolean isSafe(Picture<?, ?> picture, NodePicture<?, ?> node, long status) {
        return picture.roots().stream().anyMatch(root -> root.node() == node.id())
                ? picture.capacity().isSafeRoot(node.level(), status)
                : picture.capacity().isSafe(node.level(), status);
    }

    /** Null for the value that the tree uses for "none" and "not yet", and for the pin that holds nothing back. */
    static @Nullable Long finite(long value) {
        return value >= Long.MAX_VALUE - 1 ? null : value;
    }

    private Drawing.ChangesView draw(Comparison comparison) {
        return new Drawing.ChangesView(
                comparison.older(),
                comparison.newer(),
                ceiling(comparison.from(), -1),
                ceiling(comparison.to(), keys.size()),
                comparison.changes().stream()
                        .map(change -> rank(change.key(), -1))
                        .filter(rank -> rank >= 0)
                        .toList());
    }

    private NodeView draw(NodePicture<String, String> node) {
        long status = node.status();
        NodePicture<String, String> before = before(node);
        // A faulty tree may reuse a node that an old entry still leads to. Only the entry of its new life is to be
        // trusted.
        Link link = links.get(new Life(node.id(), node.birth()));
        boolean reusedEarly = node.death() <= node.birth();
        return new NodeView(
                node.id(),
                node.level(),
                link != null ? link.entry().low() : rank(node.low(), -1),
                link != null ? link.entry().high() : rank(node.high(), keys.size()),
                node.birth(),
                !reusedEarly
                        ? finite(node.death())
                        : link != null ? link.entry().until() : null,
                Status.live(status),
                Status.dead(status),
                Status.isLatched(status),
                Status.isRetired(status),
                Status.isOvertaken(status),
                isSafe(picture, node, status),
                link == null || link.committed(),
                node.base(),
                before == null,
                !node.equals(before),
                entries(node));
    }

    /** The same life of a node in the earlier picture. */
    private @Nullable NodePicture<String, String> before(NodePicture<String, String> node) {
        NodePicture<String, String> before = earlier.nodes().get(node.id());
        return before != null && before.birth() == node.birth() ? before : null;
    }

    private List<EntryView> entries(NodePicture<String, String> node) {
        NodePicture<String, String> before = before(node);
        int committed = node.committed().size();
        List<EntryView> entries = new ArrayList<>();
        for (int slot = node.entries().size() - 1; slot >= 0; slot--) {
            Entry<String, String> entry = node.entries().get(slot);
            boolean changed = before == null
                    ? slot >= node.base()
                    : !(slot < committed ? before.committed() : before.entries()).contains(entry);
            List<EntryView> later = entries.subList(0, Math.max(0, committed - slot - 1));
            entries.add(0, draw(entry, later, changed));
        }
        return entries;
    }

    private EntryView draw(Entry<String, String> entry, List<EntryView> later, boolean changed) {
        if (entry instanceof RecordEntry<String, String> record) {
            int rank = rank(record.key(), -1);
            return new EntryView(
                    rank, rank + 1, record.value(), null, record.version(), replacedAt(rank, rank + 1, later), changed);
        }
        ChildEntry<String, String> link = (ChildEntry<String, String>) entry;
        int low = rank(link.low(), -1);
        int high = rank(link.high(), keys.size());
        return new EntryView(low, high, null, link.child(), link.version(), replacedAt(low, high, later), changed);
    }

    private static @Nullable Long replacedAt(int low, int high, List<EntryView> later) {
        return later.stream()
                .filter(other -> other.low() < high && low < other.high())
                .map(EntryView::version)
                .findFirst()
                .orElse(null);
    }

    private int rank(@Nullable String key, int infinity) {
        return key == null ? infinity : Collections.binarySearch(keys, key, picture.comparator());
    }

    /** The rank of the first key from a bound on, which need not be a key itself. */
    private int ceiling(@Nullable String bound, int infinity) {
        int found = rank(bound, infinity);
        return bound == null || found >= 0 ? found : -found - 1;
    }

    private static Stream<String> keysOf(Entry<String, String> entry) {
        return entry instanceof ChildEntry<String, String> link
                ? Stream.of(link.low(), link.high())
                : Stream.of(((RecordEntry<String, String>) entry).key());
    }
}
