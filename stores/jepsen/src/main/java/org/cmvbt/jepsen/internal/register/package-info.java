/**
 * Linearizability of registers, by search. Start at {@link org.cmvbt.jepsen.internal.register.RegisterJudge}.
 */
@NullMarked
package org.cmvbt.jepsen.internal.register;

import org.jspecify.annotations.NullMarked;
