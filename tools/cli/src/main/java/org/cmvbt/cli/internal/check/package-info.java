/** {@code cmvbt check}: judges a recorded history. */
@NullMarked
package org.cmvbt.cli.internal.check;

import org.jspecify.annotations.NullMarked;
