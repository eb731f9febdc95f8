/**
 * Sections 4.3 and 5.2: reading without latches. {@code Reads} has the plain get, and with {@code LiveScan} what the live map
 * reads. {@code Snapshots} chooses a version
 * and keeps it from reclamation, and {@code Queries} and {@code RangeQuery} walk the tree of that version.
 *
 * <h2>A reader validates nothing</h2>
 *
 * A {@code get} reads whatever is committed, and a node may die while it stands there. That does no harm. Each node on
 * its path was alive at some moment of the call, and since no write lands in a dead node, that still holds what it held
 * when it died.
 *
 * <p>A snapshot has a visible version, so all entries up to it are committed and all later ones can be told by their
 * version. What it reads of a node is therefore the same whenever it looks.
 *
 * <p>The exceptions are iterators, which hold no pin between two rows. One reads its next row first, and then checks that its
 * snapshot is still open, or on the live map that its leaf is unchanged, since otherwise the leaf may have been reused.
 */
@NullMarked
package org.cmvbt.internal.reading;

import org.jspecify.annotations.NullMarked;
