--------------------------- MODULE XLatchOptProof ---------------------------
(* Why the optimistic latch works, for any number of writers and any capacity. This is the smallest proof.

   An invariant is inductive if it holds at first, and every step from ANY state that satisfies it leads to another
   such state. A solver can show that without visiting states, so no bound is needed. The goals alone are not
   inductive; the other conjuncts say what else is always true, and why the goals are. *)
EXTENDS XLatchOptFaults

ASSUME Capacity \in Nat /\ Kinds \subseteq {"insert", "update", "delete", "keySplit", "mergeKeySplit"}

Assumed == TRUE

Words == [live : Int, dead : Int, latched : BOOLEAN, retired : BOOLEAN, sealed : BOOLEAN]
Size(s) == s.live + s.dead
HaveRead == {w \in Writers : pc[w] # "read"}

\* The proof has this in the place of Init, since a node of the tree is born with entries.
BornWithAnything == status \in Words /\ ~status.latched /\ ~status.retired /\ InitWith(status)

\* Each variable has its type.
TypeOK == /\ status \in Words
          /\ entries \in Seq(Kinds)
          /\ pc \in [Writers -> {"read", "latch", "hold"}]
          /\ local \in [Writers -> [status : Words, entries : Seq(Kinds)]]

\* A writer expects a free latch, so its CAS fails on one that is taken.
ExpectsAFreeLatch == \A w \in HaveRead : local[w].status = Unlatched(local[w].status)

\* While a writer holds the latch, the status is the one that it read, with the latch bit set.
HolderOwnsTheStatus == \A w \in Holders : status = [local[w].status EXCEPT !.latched = TRUE]

\* A retired node looks latched.
RetiredLooksLatched == status.retired => status.latched

\* The sum of the two counters never falls back below what a writer has read.
SizeOnlyGrows == \A w \in HaveRead : Size(local[w].status) <= Size(status)

\* As long as that sum is the same, nothing has been committed.
SameSizeSameEntries == \A w \in HaveRead : Size(local[w].status) = Size(status) => local[w].entries = entries

Invariant == /\ TypeOK /\ ExpectsAFreeLatch /\ HolderOwnsTheStatus /\ Exclusion
             /\ RetiredLooksLatched /\ SizeOnlyGrows /\ SameSizeSameEntries

Goals == Exclusion /\ NoABA /\ RetiredForGood
=============================================================================
