/** A snapshot seen as a {@link java.util.NavigableMap}. Nothing here knows about nodes, and none of it is public API. */
@NullMarked
package org.cmvbt.internal.view;

import org.jspecify.annotations.NullMarked;
