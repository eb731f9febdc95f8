/**
 * Section 5.1, with the clock of 4.1.1: which versions a snapshot may have. {@code Watermark} issues versions and works
 * out the visible one. Each running operation has a {@code Seat}, where the others can see its mark and its pin.
 *
 * <h2>A snapshot never changes</h2>
 *
 * Versions are issued in order but committed in any order, so no version up to a snapshot's may still be in flight. The
 * paper stays below the oldest one that is, at the <em>watermark</em>, and so misses later writes that have returned.
 * Waiting would mean waiting for a thread that may have lost its core. Here the reader <em>overtakes</em> that writer
 * instead: it makes the commit fail, and the writer draws a new version.
 *
 * <pre>
 *   writer                                        reader
 *   (1) latch the target                          (a) now = clock
 *   (2) mark = clock                              (b) for each mark below now, set the
 *   (3) version = ++clock, and append                 overtaken bit in that seat's target
 *   (4) commit by CAS, or if the bit is set,      (c) visible = max(visible, now)
 *       clear it and go back to (2)
 *   (5) mark = none
 * </pre>
 *
 * If a version is at most {@code now}, then (2) and (3) came before (a). So (b) finds the
 * mark, unless (4) is over. Then either the CAS of (4) comes first, or the bit does and that CAS fails. The writer clears the
 * bit only after (b), so its next version is above {@code now}. Hence every version up to the visible one is committed or
 * never will be, and what a snapshot reads of any node is final. And as {@code now} is the clock, no commit is missing.
 */
@NullMarked
package org.cmvbt.internal.visibility;

import org.jspecify.annotations.NullMarked;
