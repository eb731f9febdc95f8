/** Rows seen as a {@link java.util.NavigableMap}, such as those of a snapshot. Nothing here knows about nodes. */
@NullMarked
package org.cmvbt.internal.view;

import org.jspecify.annotations.NullMarked;
