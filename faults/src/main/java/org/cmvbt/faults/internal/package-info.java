/**
 * Shows which checker catches a changed tree.
 *
 * <p>A {@link Patch} comes from the catalogue in the {@link Checkout} or from the user. The {@link Workshop} applies it
 * to a copy of the tree's sources and compiles that into a {@link Variant}. The {@link Examiner} starts a {@link
 * Checker} in a JVM that has those classes first on its class path, and makes a {@link Cell} of what it says. The
 * {@link Runner} does so for a whole {@link Matrix}. The {@link Packer} packs the classes that a fault changes, for the
 * explorer's build.
 *
 * <p>A checker is given nothing but the classes and its {@link Bounds}, so it cannot know which fault it faces.
 */
@NullMarked
package org.cmvbt.faults.internal;

import org.jspecify.annotations.NullMarked;
