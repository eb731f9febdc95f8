/**
 * Section 5.1, with the clock of 4.1.1: which versions a snapshot may have. {@code Watermark} issues versions and works
 * out the visible one. Each running operation has a {@code Seat}, where the others can see its mark and its pin.
 *
 * <h2>A snapshot never changes</h2>
 *
 * Versions are issued in order but committed in any order, so a snapshot must stay below every version in flight.
 *
 * <pre>
 *   writer                              reader
 *   (1) mark = clock                    (a) now = clock
 *   (2) version = ++clock               (b) watermark = min(now, all marks)
 *   (3) commit                          (c) visible = max(visible, watermark)
 *   (4) mark = none
 * </pre>
 *
 * All of these accesses are volatile, so they have one order. If the version is at most {@code now}, then (1) and (2)
 * came before (a). So (b) either finds the mark, which is below the version, or comes after (4) and therefore after the
 * commit. Hence every version up to the visible one is committed or was given up, and what a snapshot reads of any node
 * is final.
 */
@NullMarked
package org.cmvbt.internal.visibility;

import org.jspecify.annotations.NullMarked;
