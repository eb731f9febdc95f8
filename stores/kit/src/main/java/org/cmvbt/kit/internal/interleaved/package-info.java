/** Short transactions whose steps are made in a set order, though any may wait for a lock. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.interleaved;

import org.jspecify.annotations.NullMarked;
