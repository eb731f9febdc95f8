/** Runs trees with a known fault. The build makes them from the catalogue's patches, so the library needs no switch. */
@NullMarked
package org.cmvbt.explorer.internal.faulty;

import org.jspecify.annotations.NullMarked;
