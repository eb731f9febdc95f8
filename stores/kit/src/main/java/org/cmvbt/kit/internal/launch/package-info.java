/** From what the user names, a class, a URL or a command, to stores that run. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.launch;

import org.jspecify.annotations.NullMarked;
