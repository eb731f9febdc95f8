/**
 * Runs the shipped tree under Lincheck. Nothing here is public API.
 *
 * <p>A {@code Scenario} is a {@code PreparedTree} and a few {@code Call}s for each thread. Lincheck runs it over and
 * over on a {@code TestedTree}, and every run must pass four checks:
 *
 * <ol>
 *   <li>Gets and writes are linearizable, with the oracle as the {@code Specification}.
 *   <li>The history, snapshots included, keeps the eight rules of the judge, and the tree keeps its invariants.
 *   <li>Gets, snapshots and scans are obstruction-free (when model checking).
 *   <li>The reorganization that the tree was prepared for has taken place.
 * </ol>
 */
@NullMarked
package org.cmvbt.lincheck.internal;

import org.jspecify.annotations.NullMarked;
