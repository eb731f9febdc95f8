/**
 * Finds an order of points that keeps some rules, or shows that there is none. It knows nothing of transactions.
 *
 * <p>Each rule is a {@link org.cmvbt.jepsen.internal.order.Alternatives}: of a few edges, at least one must point forward. There
 * are too many rules to list, so the search keeps one order at all times, and asks only for a rule that this order breaks.
 */
@NullMarked
package org.cmvbt.jepsen.internal.order;

import org.jspecify.annotations.NullMarked;
