/**
 * Linearizability of registers, by search. Start at {@link org.cmvbt.model.internal.register.RegisterJudge}.
 */
@NullMarked
package org.cmvbt.model.internal.register;

import org.jspecify.annotations.NullMarked;
