/**
 * Ways to look inside a tree, for this project's checkers and its explorer: a picture of the structure, the invariants
 * that a picture must keep, and a stepper that runs threads one step at a time. None of it is public API.
 */
@NullMarked
package org.cmvbt.internal.inspect;

import org.jspecify.annotations.NullMarked;
