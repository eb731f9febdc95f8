/** A store as a target of the fuzzer: its steps, their oracle and how they are printed. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.sequential;

import org.jspecify.annotations.NullMarked;
