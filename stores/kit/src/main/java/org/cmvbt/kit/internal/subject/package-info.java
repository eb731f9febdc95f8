/** The store under test as the fuzzers see it, whether it is an adapter, a database or a program. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.subject;

import org.jspecify.annotations.NullMarked;
