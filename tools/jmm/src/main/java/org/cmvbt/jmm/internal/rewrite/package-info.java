/**
 * Rewrites classes as they load, so that each access to shared memory goes through the checker. {@code Accesses} is the
 * list of all that it knows.
 */
@NullMarked
package org.cmvbt.jmm.internal.rewrite;

import org.jspecify.annotations.NullMarked;
