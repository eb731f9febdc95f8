/** Scenes: the text that says what to do to a tree, and in which order its threads move. The format is kept for ever. */
@NullMarked
package org.cmvbt.explorer.internal.scene;

import org.jspecify.annotations.NullMarked;
