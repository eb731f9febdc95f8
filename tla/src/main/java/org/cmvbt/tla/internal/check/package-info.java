/** Checks the models of the manifest, and tells counterexamples as stories. Nothing here is public API. */
@NullMarked
package org.cmvbt.tla.internal.check;

import org.jspecify.annotations.NullMarked;
