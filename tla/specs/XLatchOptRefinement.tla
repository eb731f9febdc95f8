------------------------- MODULE XLatchOptRefinement -------------------------
(* Each node of Tree behaves as XLatchOpt says. One node is watched, from the start or from its birth, and TLC tries
   them all. Refinement.tla explains the method. *)
EXTENDS Refinement

VARIABLES watched, word, commits, phase, reading,
          contents  \* the node's committed entries when the watch began, and after each of the commits
small == <<word, commits, phase, reading, contents>>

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

\* XLatchOpt knows only the kinds of a node's commits. So that the same commits mean the same entries, as NoABA needs,
\* a status of the tree must count just the entries that were there after those commits.
Counted(status) == SubSeq(nodes[watched].entries, 1, status.count)
StandsFor(status, itsWord, itsCommits) == itsWord = AsWord(status) /\ contents[Len(itsCommits) + 1] = Counted(status)

Committed == IF watched = Nil THEN <<>> ELSE Counted(nodes[watched].status)

Agree ==
    watched # Nil =>
        /\ StandsFor(nodes[watched].status, word, commits)
        /\ \A w \in Writers :
              /\ phase[w] = Phase(w)
              /\ phase[w] = "latch" =>
                    StandsFor(IF local[w].node = watched THEN local[w].status ELSE local[w].siblingStatus,
                              reading[w].status, reading[w].entries)

\* Takes a step of the tree.
Lead(t) ==
    /\ TreeLeads(t)
    /\ watched' \in IF watched \in DOMAIN nodes' THEN {watched} ELSE {Nil} \cup (DOMAIN nodes' \ DOMAIN nodes)
    /\ word' = IF watched' \in {watched, Nil} THEN word ELSE AsWord(nodes'[watched'].status)
    /\ contents' = IF watched' = watched THEN contents ELSE <<Committed'>>
    /\ UNCHANGED <<commits, phase, reading>>
    /\ due' = IF t \in Writers /\ Phase(t)' # phase[t] THEN <<t>> ELSE <<>>

\* Follows with a step of XLatchOpt.
Follow == /\ TreeWaits /\ UNCHANGED watched /\ Small!Step(Head(due))
          /\ contents' = IF commits' = commits THEN contents ELSE Append(contents, Committed)
          /\ Agree'

Both == /\ StartRace /\ watched \in DOMAIN nodes \cup {Nil} /\ contents = <<Committed>>
        /\ Small!InitWith(IF watched = Nil THEN Small!Empty ELSE AsWord(nodes[watched].status))
        /\ [][\/ \E t \in Threads : Lead(t)
              \/ Follow
              \/ BothAreDone /\ UNCHANGED <<watched, small>>]_<<vars, due, small>>

\* XLatchOpt can follow each step of the tree, and then has the same status, entries and latch holder.
Refines == IF due = <<>> THEN Agree ELSE ENABLED Follow

RetiredUnderAWriter == word.retired /\ \E w \in Writers : phase[w] = "latch"
=============================================================================
