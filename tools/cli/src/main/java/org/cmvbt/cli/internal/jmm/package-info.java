/** {@code cmvbt jmm}: explores the schedules of the real code. */
@NullMarked
package org.cmvbt.cli.internal.jmm;

import org.jspecify.annotations.NullMarked;
