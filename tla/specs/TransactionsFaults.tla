------------------------- MODULE TransactionsFaults -------------------------
(* Wrong ways to commit. A model puts one in the place of the right definition, and TLC must then find a counterexample. *)
EXTENDS Transactions

(* published-half-way *)

\* Publishes the tree as it is, though some of its writes are still to come.
PublishEarly(t) ==
    /\ txn[t].pc = "apply" /\ txn[t].left # {}
    /\ published' = [rows |-> rows, version |-> clock]
    /\ UNCHANGED <<rows, clock, recent, undo, txn, committed>>

(* ranges-unchecked *)
GuardedWithoutRanges(t) == Written(t) \cup txn[t].got

(* values-compared *)
ConflictsByValue(t) == Checks(t) /\ \E k \in Guarded(t) : txn[t].reading.rows[k] # published.rows[k]
=============================================================================
