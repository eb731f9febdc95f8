/** Holds the real tree and its spec to each other, step by step. Start at {@code Link}. Nothing here is public API. */
@NullMarked
package org.cmvbt.tla.internal.link;

import org.jspecify.annotations.NullMarked;
