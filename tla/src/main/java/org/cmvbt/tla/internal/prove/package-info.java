/** Proves the invariants of the manifest's proofs by induction, with the solver Z3. Nothing here is public API. */
@NullMarked
package org.cmvbt.tla.internal.prove;

import org.jspecify.annotations.NullMarked;
