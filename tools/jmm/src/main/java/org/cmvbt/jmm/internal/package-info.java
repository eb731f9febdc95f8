/** A model checker for the library's own classes, under Java's access modes. docs/reference/checkers.md describes it. */
@NullMarked
package org.cmvbt.jmm.internal;

import org.jspecify.annotations.NullMarked;
