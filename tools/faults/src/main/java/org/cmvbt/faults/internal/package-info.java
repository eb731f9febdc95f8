/**
 * Changed trees. A {@link Patch} comes from the catalogue of known faults in the {@link Checkout}, or from the user. The
 * {@link VariantBuilder} applies it to the tree's sources in memory, and compiles those. The {@link Packer} packs the
 * classes that a fault changes, for the explorer's build.
 */
@NullMarked
package org.cmvbt.faults.internal;

import org.jspecify.annotations.NullMarked;
