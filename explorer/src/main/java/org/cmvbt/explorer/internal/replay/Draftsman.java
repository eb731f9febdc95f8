package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.replay.Drawing.EntryView;
import org.cmvbt.explorer.internal.replay.Drawing.NodeView;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.ChildEntry;
import org.cmvbt.internal.inspect.Picture.Entry;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RecordEntry;
import org.cmvbt.internal.nodes.Status;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Picture} into a {@link Drawing}. */
final class Draftsman {
    private final Picture<String, String> picture;
    private final List<String> keys;
    private final Set<Long> unlinked = new HashSet<>();

    Draftsman(Picture<String, String> picture) {
        this.picture = picture;
        keys = picture.nodes().values().stream()
                .flatMap(node -> node.entries().stream())
                .flatMap(Draftsman::keysOf)
                .distinct()
                .sorted(picture.comparator())
                .toList();
        for (NodePicture<String, String> node : picture.nodes().values()) {
            for (Entry<String, String> entry : node.entries()
                    .subList(node.committed().size(), node.entries().size())) {
                if (entry instanceof ChildEntry<String, String> link) {
                    unlinked.add(link.child());
                }
            }
        }
    }

    Drawing draw(boolean numericKeys) {
        return new Drawing(
                keys,
                numericKeys,
                picture.capacity().b(),
                picture.clock(),
                picture.visible(),
                picture.horizon(),
                picture.roots(),
                picture.nodes().values().stream().map(this::draw).toList(),
                picture.graveyard());
    }

    /** Whether a node of the picture is safe with the given status. */
    static boolean isSafe(Picture<?, ?> picture, NodePicture<?, ?> node, long status) {
        return isRoot(picture, node)
                ? picture.capacity().isSafeRoot(node.level(), status)
                : picture.capacity().isSafe(node.level(), status);
    }

    private static boolean isRoot(Picture<?, ?> picture, NodePicture<?, ?> node) {
        return picture.roots().stream().anyMatch(root -> root.node() == node.id());
    }

    /** Null for the value that the tree uses for "none" and "not yet". */
    static @Nullable Long finite(long value) {
        return value == Long.MAX_VALUE ? null : value;
    }

    private NodeView draw(NodePicture<String, String> node) {
        long status = node.status();
        List<EntryView> entries = new ArrayList<>();
        node.entries().forEach(entry -> entries.add(draw(entry, null)));
        List<EntryView> committed = entries.subList(0, node.committed().size());
        for (int slot = 0; slot < committed.size(); slot++) {
            Long until = replacedAt(committed.get(slot), committed.subList(slot + 1, committed.size()));
            committed.set(slot, draw(node.entries().get(slot), until));
        }
        return new NodeView(
                node.id(),
                node.level(),
                rank(node.low(), -1),
                rank(node.high(), keys.size()),
                node.birth(),
                finite(node.death()),
                Status.live(status),
                Status.dead(status),
                Status.isLatched(status),
                Status.isRetired(status),
                isSafe(picture, node, status),
                !unlinked.contains(node.id()),
                node.base(),
                entries);
    }

    private static @Nullable Long replacedAt(EntryView entry, List<EntryView> later) {
        return later.stream()
                .filter(other -> other.low() < entry.high() && entry.low() < other.high())
                .map(EntryView::version)
                .findFirst()
                .orElse(null);
    }

    private EntryView draw(Entry<String, String> entry, @Nullable Long until) {
        if (entry instanceof RecordEntry<String, String> record) {
            int rank = rank(record.key(), -1);
            return new EntryView(rank, rank + 1, record.value(), null, record.version(), until);
        }
        ChildEntry<String, String> link = (ChildEntry<String, String>) entry;
        return new EntryView(
                rank(link.low(), -1), rank(link.high(), keys.size()), null, link.child(), link.version(), until);
    }

    private int rank(@Nullable String key, int infinity) {
        return key == null ? infinity : Collections.binarySearch(keys, key, picture.comparator());
    }

    private static Stream<String> keysOf(Entry<String, String> entry) {
        return entry instanceof ChildEntry<String, String> link
                ? Stream.of(link.low(), link.high()).filter(Objects::nonNull)
                : Stream.of(((RecordEntry<String, String>) entry).key());
    }
}
