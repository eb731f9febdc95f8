/** Both ends of the line protocol, which docs/reference/adapters.md describes. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.line;

import org.jspecify.annotations.NullMarked;
