/** Reads histories with versions, and says how a right store may have come by a violation. */
@NullMarked
package org.cmvbt.formats.internal.history;

import org.jspecify.annotations.NullMarked;
