/** Runs the model checker TLC in a JVM of its own, and reads what it prints. Nothing here is public API. */
@NullMarked
package org.cmvbt.tla.internal.tlc;

import org.jspecify.annotations.NullMarked;
