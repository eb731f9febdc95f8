/**
 * Rewrites classes as they load, so that each access to shared memory goes through the checker. {@code Accesses} is the
 * list of all that it knows, and {@code ForeignCall} decides on the calls that leave the rewritten code.
 */
@NullMarked
package org.cmvbt.jmm.internal.rewrite;

import org.jspecify.annotations.NullMarked;
