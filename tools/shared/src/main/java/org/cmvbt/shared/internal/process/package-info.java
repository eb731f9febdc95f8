/** Running what may hang or crash: a child JVM, its folder, and the watchdog. */
@NullMarked
package org.cmvbt.shared.internal.process;

import org.jspecify.annotations.NullMarked;
