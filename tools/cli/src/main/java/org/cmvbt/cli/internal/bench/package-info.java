/** {@code cmvbt bench}: runs the experiments. */
@NullMarked
package org.cmvbt.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
