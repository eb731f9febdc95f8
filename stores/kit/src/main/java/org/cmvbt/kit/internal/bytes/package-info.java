/** Keys, values and ranges, and how they pass to a store and back. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.bytes;

import org.jspecify.annotations.NullMarked;
