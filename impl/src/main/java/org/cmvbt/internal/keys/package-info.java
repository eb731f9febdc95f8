/** Ranges of keys, and what to do about keys that can change. */
@NullMarked
package org.cmvbt.internal.keys;

import org.jspecify.annotations.NullMarked;
