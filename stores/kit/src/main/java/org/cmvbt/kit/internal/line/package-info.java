/** Both ends of the line protocol, which docs/kit.md describes. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.line;

import org.jspecify.annotations.NullMarked;
