package org.cmvbt.internal.inspect;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Status;
import org.jspecify.annotations.Nullable;

/**
 * An immutable copy of a tree at one moment, with every version that it keeps. A null fence is infinity.
 *
 * @param roots root* from the horizon on, oldest first
 * @param nodes by id: each node that belongs to one of those versions, or that an uncommitted entry points to
 * @param horizon the version from which on all are kept; under {@link Retention#OPEN_SNAPSHOTS_ONLY}, older open ones
 *     are too
 * @param seats the seats that are taken
 * @param openSnapshots how many snapshots are open at each version
 * @param graveyard the dead nodes and entries of root* that have not been reused or freed, oldest first
 */
public record Picture<K, V>(
        Comparator<? super K> comparator,
        Capacity capacity,
        Retention retention,
        List<RootPicture> roots,
        Map<Long, NodePicture<K, V>> nodes,
        long clock,
        long visible,
        long horizon,
        List<SeatPicture> seats,
        Map<Long, Integer> openSnapshots,
        List<GravePicture> graveyard) {

    /** The death of a node that has not died. */
    public static final long ALIVE = Long.MAX_VALUE;

    public NodePicture<K, V> node(long id) {
        return Objects.requireNonNull(nodes.get(id), () -> "node " + id + " is not in the picture");
    }

    /** Whether any version from {@code from} up to {@code until} is kept. */
    public boolean keepsAnyOf(long from, long until) {
        return until > horizon || openSnapshots.keySet().stream().anyMatch(open -> from <= open && open < until);
    }

    /** An entry of root*. All but the newest stay latched for good. */
    public record RootPicture(long id, long version, long node, boolean latched, boolean overtaken) {}

    /**
     * A node, which is the rectangle {@code [low, high)} by {@code [birth, death)} in the plane of keys and versions.
     *
     * @param level 0 for a leaf
     * @param status a {@link Status} word
     * @param base how many entries the node was born with
     * @param entries by slot, uncommitted ones included
     */
    public record NodePicture<K, V>(
            long id,
            int level,
            @Nullable K low,
            @Nullable K high,
            long birth,
            long death,
            long status,
            int base,
            List<Entry<K, V>> entries) {

        public List<Entry<K, V>> committed() {
            return entries.subList(0, Math.min(Status.count(status), entries.size()));
        }

        public NodePicture<K, V> diedAt(long version) {
            return new NodePicture<>(id, level, low, high, birth, version, status, base, entries);
        }
    }

    /** An entry of a node. */
    public sealed interface Entry<K, V> {
        long version();
    }

    /** An entry of a leaf. Without a value it is a tombstone. In the base, its version is the leaf's birth. */
    public record RecordEntry<K, V>(K key, @Nullable V value, long version) implements Entry<K, V> {}

    /**
     * An entry of an inner node, whose version is the child's birth. If it is in force at no version that is kept,
     * the child is gone, and its id may have passed to a node with another birth.
     */
    public record ChildEntry<K, V>(
            @Nullable K low, @Nullable K high, long child, long version) implements Entry<K, V> {}

    /** A running operation's pin and mark. {@link Long#MAX_VALUE} is none. */
    public record SeatPicture(int number, long pin, long mark) {}

    /** A dead node, or with a negative id a dead entry of root*. */
    public record GravePicture(long id, long death) {}
}
