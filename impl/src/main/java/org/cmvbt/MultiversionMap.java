package org.cmvbt;

import org.jspecify.annotations.Nullable;

/**
 * A sorted map in which each write creates a version, and snapshots read past versions.
 *
 * <p>Each call is a transaction of its own, and any thread may make it. A null key or value is refused with a {@link
 * NullPointerException}. A write whose condition fails is <em>rejected</em>: it changes nothing and has no version.
 *
 * <h2>Guarantees</h2>
 *
 * The history checker reports a broken guarantee under the name given here.
 *
 * <dl>
 *   <dt>{@code unique-version}
 *   <dd>No two applied writes share a version, and each is above 0, the version of the empty map. Some numbers may be
 *       skipped.
 *   <dt>{@code version-order}
 *   <dd>A write that begins after another has returned gets the higher version.
 *   <dt>{@code write-result}
 *   <dd>Doing the applied writes one by one, lowest version first, gives each the result that it reported.
 *   <dt>{@code read}
 *   <dd>A {@code get} or a rejected write takes effect at one instant of its call, among the writes to its key in the
 *       order of their versions.
 *   <dt>{@code scan-content}
 *   <dd>Until it is closed, a snapshot shows the effect of all writes up to its version and of no other, sorted by key.
 *   <dt>{@code snapshot-future}
 *   <dd>A write that begins after a snapshot was returned is not in it.
 *   <dt>{@code snapshot-monotone}
 *   <dd>Once {@link #snapshot} or {@link #freshSnapshot} has returned a version, no later call of either returns a
 *       lower one.
 *   <dt>{@code snapshot-stale}
 *   <dd>{@link #freshSnapshot} misses no write that had returned when it was called. {@link #snapshot} may miss such a
 *       write only if a write that overlaps the call had begun by the time that one returned.
 * </dl>
 *
 * <p>That last allowance is for other maps: in a {@link ConcurrentMvbt} every snapshot is fresh. One thing is not
 * guaranteed. If writes to two keys overlap, a {@code get} may see the one with the higher version before a later {@code
 * get} sees the other.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface MultiversionMap<K, V> {
    /** Returns the key's newest value, or null if it has none. */
    @Nullable
    V get(K key);

    /** Sets the key's value, whether or not it has one. */
    WriteResult<V> put(K key, V value);

    /** Sets the key's value if it has none. */
    WriteResult<V> insert(K key, V value);

    /** Sets the key's value if it has one. */
    WriteResult<V> update(K key, V value);

    /** Sets the key's value if its present value equals {@code expected}. */
    WriteResult<V> replace(K key, V expected, V value);

    /** Removes the key's value if it has one. */
    WriteResult<V> delete(K key);

    /**
     * Opens a snapshot without waiting for any writer. In a {@link ConcurrentMvbt} it holds every write that has returned.
     * Another map's may lag behind while writes are in flight.
     *
     * <p>The default calls {@link #freshSnapshot}, which suits a map whose fresh snapshots never have to wait.
     */
    default Snapshot<K, V> snapshot() {
        return freshSnapshot();
    }

    /** Opens a snapshot that holds every write that has returned so far, waiting for writes in flight if it must. */
    Snapshot<K, V> freshSnapshot();

    /**
     * Opens a snapshot of the given version, if the map's {@link Retention} keeps it. By default those are the newest
     * version and the ones that are open, so a version that a write has returned is gone with the next write.
     *
     * @throws IllegalArgumentException if the version is negative or has not been issued yet
     * @throws VersionReclaimedException if the map no longer keeps the version, which cannot be while a snapshot of it
     *     is open
     */
    Snapshot<K, V> snapshotAt(long version);
}
