package org.cmvbt.internal.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Picture.GravePicture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RootPicture;
import org.cmvbt.internal.nodes.Status;

/**
 * What must be true of a tree between any two steps of the protocol, at every version that it keeps. The checks use
 * only keys, fences and versions, and none of the short cuts that the tree itself relies on.
 */
public final class Invariants {
    private Invariants() {}

    /** Returns a sentence for each broken invariant, which begins with the invariant's name. */
    public static <K, V> List<String> check(Picture<K, V> picture) {
        List<String> broken = new ArrayList<>();
        Map<Long, Long> rootSince = checkRootStar(picture, broken);
        for (NodePicture<K, V> node : picture.nodes().values()) {
            // Behind the horizon, root* no longer says since when a node without fences was the root.
            boolean formerRoot = node.death() <= picture.horizon() && node.low() == null && node.high() == null;
            long since = rootSince.getOrDefault(node.id(), formerRoot ? node.birth() : Picture.ALIVE);
            new NodeCheck<>(picture, node, since, broken).run();
        }
        checkReclamation(picture, broken);
        if (picture.seats().isEmpty()) {
            checkAtRest(picture, broken);
        }
        return broken;
    }

    /** Returns, for each node that has been the root, the version from which on it may have been. */
    private static Map<Long, Long> checkRootStar(Picture<?, ?> picture, List<String> broken) {
        Map<Long, Long> rootSince = new HashMap<>();
        RootPicture before = null;
        for (RootPicture root : picture.roots()) {
            NodePicture<?, ?> node = picture.node(root.node());
            rootSince.put(node.id(), root.version());
            if (node.low() != null || node.high() != null) {
                broken.add("tiling: root " + node.id() + " does not span all keys");
            }
            if (before == null ? root.version() > picture.horizon() : root.version() <= before.version()) {
                broken.add("root*: the entry of version " + root.version() + " is out of place");
            }
            if (before != null
                    && Math.abs(node.level() - picture.node(before.node()).level()) > 1) {
                broken.add("root*: the height changes by more than 1 at version " + root.version());
            }
            before = root;
        }
        return rootSince;
    }

    private static void checkReclamation(Picture<?, ?> picture, List<String> broken) {
        if (picture.horizon() > picture.visible() || picture.visible() > picture.clock()) {
            broken.add("watermark: horizon %d, visible version %d and clock %d are out of order"
                    .formatted(picture.horizon(), picture.visible(), picture.clock()));
        }
        long oldestKept = picture.retention() == Retention.OPEN_SNAPSHOTS_ONLY ? 0 : picture.horizon();
        for (long version : picture.openSnapshots().keySet()) {
            if (version < oldestKept || version > picture.visible()) {
                broken.add("reclamation: the open snapshot of version " + version + " is not both kept and visible");
            }
        }
        for (GravePicture grave : picture.graveyard()) {
            NodePicture<?, ?> node = picture.nodes().get(grave.id());
            if (node != null && grave.death() != node.death()) {
                broken.add("reclamation: node " + node.id() + " is buried under a version other than its death");
            }
        }
    }

    private static void checkAtRest(Picture<?, ?> picture, List<String> broken) {
        if (picture.roots().get(picture.roots().size() - 1).latched()) {
            broken.add("latches: root* is latched, but no write is running");
        }
        for (NodePicture<?, ?> node : picture.nodes().values()) {
            if (Status.isLatched(node.status()) && !Status.isRetired(node.status())) {
                broken.add("latches: node " + node.id() + " is latched, but no write is running");
            }
        }
    }
}
