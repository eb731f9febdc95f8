------------------------- MODULE TransactionsFaults -------------------------
(* Wrong ways to commit. A model puts one in the place of the right definition, and TLC must then find a counterexample. *)
EXTENDS Transactions

(* published-half-way *)

\* Publishes the tree as it is, though some of its writes are still to come.
PublishEarly(t) ==
    /\ txn[t].pc = "apply" /\ txn[t].left # {}
    /\ published' = [published EXCEPT !.rows = rows]
    /\ UNCHANGED <<rows, clock, recent, undo, txn, committed>>

(* ranges-unchecked *)
GuardedWithoutRanges(t) == Written(t) \cup txn[t].got

(* last-row-unread *)
GuardedWithoutLastRow(t) == Written(t) \cup txn[t].got \cup (Seen(t) \ {txn[t].reached})

(* values-compared *)
ConflictsByValue(t) == Checks(t) /\ \E k \in Guarded(t) : txn[t].reading.rows[k] # published.rows[k]
=============================================================================
