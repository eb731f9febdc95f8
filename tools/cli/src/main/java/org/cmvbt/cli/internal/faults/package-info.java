/**
 * {@code cmvbt faults}: shows which checker catches a changed tree. {@code CheckerLauncher} starts one in a JVM that has
 * the changed classes first on its class path, and {@code MatrixRunner} does so for a whole {@code Matrix}. A checker is
 * given nothing but the classes and its {@code Bounds}, so it cannot know which fault it faces.
 */
@NullMarked
package org.cmvbt.cli.internal.faults;

import org.jspecify.annotations.NullMarked;
