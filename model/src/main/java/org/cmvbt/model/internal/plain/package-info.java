/** What transactions mean, in the plainest terms, to test real ones against. */
@NullMarked
package org.cmvbt.model.internal.plain;

import org.jspecify.annotations.NullMarked;
