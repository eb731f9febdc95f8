------------------------- MODULE XLatchOptRefinement -------------------------
(* Each node of Tree behaves as XLatchOpt says. One node is watched, from the start or from its birth, and TLC tries
   them all. Refinement.tla explains the method. *)
EXTENDS Refinement

VARIABLES watched, word, commits, phase, reading
small == <<word, commits, phase, reading>>

Small == INSTANCE XLatchOpt WITH status <- word, entries <- commits, pc <- phase, local <- reading, Capacity <- B,
                                 Kinds <- {"insert", "update", "delete", "keySplit", "mergeKeySplit"}

\* The overtaken bit is left out. It is set only under a latch, and only puts the commit off.
AsWord(s) == [live |-> s.live, dead |-> s.count - s.live, latched |-> s.latched, retired |-> s.retired,
              sealed |-> s.sealed]

\* What a writer of the tree does next, as far as the watched node is concerned.
Phase(w) ==
    IF watched = Nil THEN "read"
    ELSE IF local[w].node = watched
    THEN CASE Doing(w) \in {"ReadChildStatus", "LatchLeaf", "LatchParent", "Seal"} -> "latch"
           [] HoldsNode(w) -> "hold"
           [] OTHER -> "read"
    ELSE IF local[w].sibling = watched
    THEN CASE At(w, "LatchSibling") -> "latch" [] WillDo(w, {"Retire"}) -> "hold" [] OTHER -> "read"
    ELSE "read"

Agree ==
    watched # Nil =>
        /\ word = AsWord(nodes[watched].status)
        /\ \A w \in Writers :
              /\ phase[w] = Phase(w)
              /\ phase[w] = "latch" =>
                    reading[w].status = AsWord(IF local[w].node = watched THEN local[w].status
                                               ELSE local[w].siblingStatus)

\* Takes a step of the tree.
Lead(t) ==
    /\ TreeLeads(t)
    /\ watched' \in IF watched \in DOMAIN nodes' THEN {watched} ELSE {Nil} \cup (DOMAIN nodes' \ DOMAIN nodes)
    /\ word' = IF watched' \in {watched, Nil} THEN word ELSE AsWord(nodes'[watched'].status)
    /\ UNCHANGED <<commits, phase, reading>>
    /\ due' = IF t \in Writers /\ Phase(t)' # phase[t] THEN <<t>> ELSE <<>>

\* Follows with a step of XLatchOpt.
Follow == TreeWaits /\ UNCHANGED watched /\ Small!Step(Head(due)) /\ Agree'

Both == /\ StartRace /\ watched \in DOMAIN nodes \cup {Nil}
        /\ Small!InitWith(IF watched = Nil THEN Small!Empty ELSE AsWord(nodes[watched].status))
        /\ [][\/ \E t \in Threads : Lead(t)
              \/ Follow
              \/ BothAreDone /\ UNCHANGED <<watched, small>>]_<<vars, due, small>>

\* XLatchOpt can follow each step of the tree, and then has the same status and the same latch holder.
Refines == IF due = <<>> THEN Agree ELSE ENABLED Follow

RetiredUnderAWriter == word.retired /\ \E w \in Writers : phase[w] = "latch"
=============================================================================
