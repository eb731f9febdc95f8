/** {@code cmvbt isolation}, with its arguments and its report. Not public API. */
@NullMarked
package org.cmvbt.cli.internal.isolation;

import org.jspecify.annotations.NullMarked;
