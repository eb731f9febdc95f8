/** How one writer waits for another. */
@NullMarked
package org.cmvbt.internal.waiting;

import org.jspecify.annotations.NullMarked;
