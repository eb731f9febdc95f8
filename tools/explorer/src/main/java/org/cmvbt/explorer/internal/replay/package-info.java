/** Plays a scene on the real tree, and describes what happened in sentences and in a drawing. */
@NullMarked
package org.cmvbt.explorer.internal.replay;

import org.jspecify.annotations.NullMarked;
