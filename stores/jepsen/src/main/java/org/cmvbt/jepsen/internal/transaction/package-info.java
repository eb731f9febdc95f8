/**
 * Isolation of transactions, judged with no search, after Adya and after Kingsbury and Alvaro's Elle.
 *
 * <p>Each value is written to its key once, so a read names the write that it saw. {@code Versions} indexes the writes,
 * {@code ReadMatcher} matches each read with one, {@code Dependencies} says which transaction must come before which, and
 * {@code CycleSearch} looks for a cycle. An edge is drawn only if it holds in every execution that the level allows, so a
 * cycle is never a false alarm. Start at {@link org.cmvbt.jepsen.internal.transaction.TransactionJudge}.
 */
@NullMarked
package org.cmvbt.jepsen.internal.transaction;

import org.jspecify.annotations.NullMarked;
