/**
 * The names of the protocol's steps, and the hook that hears of them. Tests, the link to the specs and the explorer
 * drive the real code through it. In a tree from the public API it does nothing.
 */
@NullMarked
package org.cmvbt.internal.steps;

import org.jspecify.annotations.NullMarked;
