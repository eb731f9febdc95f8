/** The {@code cmvbt} command: arguments in, reports out. No other package prints or exits. */
@NullMarked
package org.cmvbt.cli;

import org.jspecify.annotations.NullMarked;
