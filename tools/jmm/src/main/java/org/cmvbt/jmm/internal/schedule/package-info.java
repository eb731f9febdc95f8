/**
 * Runs a program's threads one move at a time, and searches its schedules. {@code Execution} is one run, {@code Search}
 * picks the next, and {@code Explorer} is the way in.
 */
@NullMarked
package org.cmvbt.jmm.internal.schedule;

import org.jspecify.annotations.NullMarked;
