/**
 * Jepsen's history format, in which a call is two events: its invocation and its completion. It is spelled as EDN, as
 * JSON or as the lines of a log. Start at {@link org.cmvbt.jepsen.internal.format.JepsenFile}.
 */
@NullMarked
package org.cmvbt.jepsen.internal.format;

import org.jspecify.annotations.NullMarked;
