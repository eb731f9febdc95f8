/** {@code cmvbt explore}: serves the course. */
@NullMarked
package org.cmvbt.cli.internal.explore;

import org.jspecify.annotations.NullMarked;
