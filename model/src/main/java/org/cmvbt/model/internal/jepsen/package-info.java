/**
 * Jepsen's history format, in which a call is two events: its invocation and its completion. It is spelled as EDN, as
 * JSON or as the lines of a log. Start at {@link org.cmvbt.model.internal.jepsen.JepsenFile}.
 */
@NullMarked
package org.cmvbt.model.internal.jepsen;

import org.jspecify.annotations.NullMarked;
