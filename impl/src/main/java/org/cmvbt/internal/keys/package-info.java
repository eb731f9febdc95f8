/** Ranges of keys, which scans, views and transactions all speak of. */
@NullMarked
package org.cmvbt.internal.keys;

import org.jspecify.annotations.NullMarked;
