/** Draws a few calls on a timeline, as one HTML page. */
@NullMarked
package org.cmvbt.model.internal.page;

import org.jspecify.annotations.NullMarked;
