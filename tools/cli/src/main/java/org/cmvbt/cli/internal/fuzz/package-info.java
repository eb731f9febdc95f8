/** {@code cmvbt fuzz}: fuzzes the tree, or in a JVM of its own the user's map or store. */
@NullMarked
package org.cmvbt.cli.internal.fuzz;

import org.jspecify.annotations.NullMarked;
