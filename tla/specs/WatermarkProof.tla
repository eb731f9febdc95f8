--------------------------- MODULE WatermarkProof ---------------------------
(* Why snapshots are complete, monotone and fresh, for any number of writers, readers, nodes and versions.
   XLatchOptProof.tla explains the method. *)
EXTENDS WatermarkFaults

\* The proof has NoMark in the place of None, and Always in the place of VersionsAreLeft. Threads is any set of names,
\* which may be far more than the threads have, and so it serves for Nodes as well.
CONSTANTS Threads, NoMark
Always == TRUE

ASSUME /\ Threads \subseteq STRING /\ Writers \subseteq Threads /\ Readers \subseteq Threads
       /\ Writers \cap Readers = {} /\ NoOne \notin Writers
       /\ NoMark \in Nat

\* The clock never reaches the value that means "no mark", which in Java is 2^63 - 1.
Assumed == clock < None

Committing == {w \in Writers : pc[w] = "commit"}
AbleToCommit == {w \in Committing : ~IsOvertaken(w)}
Reading == {r \in Readers : pc[r] # "idle"}

Statuses == [holder : STRING, overtaken : BOOLEAN, count : Nat]

\* Each variable has its type.
TypeOK == /\ clock \in Nat /\ visible \in Nat /\ committed \in SUBSET Nat
          /\ mark \in [Writers -> Nat] /\ target \in [Writers -> Nodes] /\ status \in [Nodes -> Statuses]
          /\ pc \in [Writers \cup Readers -> STRING]
          /\ local \in [Writers \cup Readers -> [seen : Nat, version : Nat, survey : BOOLEAN, unread : SUBSET Writers,
                                                 writer : STRING, node : STRING, status : Statuses,
                                                 owed : Nat, after : Nat]]
          /\ history \in [commit : Nat, snapshot : Nat]

\* No one knows of a version that the clock has not issued.
NothingIsAheadOfTheClock ==
    /\ visible <= clock /\ history.commit <= clock
    /\ \A t \in Writers \cup Readers : local[t].seen <= clock /\ local[t].version <= clock

\* From its latch to its commit, a writer's target names it as the holder.
TargetIsHeld ==
    \A w \in Writers : pc[w] \in {"clock", "announce", "newVersion", "commit", "clearBit"} => status[target[w]].holder = w

\* A writer has announced a reading of the clock before it takes a version.
MarkComesFirst == \A w \in Writers : pc[w] = "newVersion" => mark[w] <= clock

\* So its mark is below the version that it has in flight.
MarkIsBelowItsVersion == \A w \in Committing : mark[w] < local[w].version

IsAboutToOvertake(r, w) ==
    \/ pc[r] = "target" /\ local[r].writer = w
    \/ pc[r] = "status" /\ local[r].writer = w /\ local[r].node = target[w]
    \/ pc[r] = "overtake" /\ local[r].node = target[w] /\ local[r].status = status[target[w]]

\* A reader is below each version that can still be committed, or has yet to read that mark, or its CAS will succeed.
ReaderMissesNoWriter ==
    \A r \in Reading, w \in AbleToCommit :
        \/ local[r].version < local[w].version
        \/ pc[r] \in {"marks", "target", "status", "overtake"} /\ w \in local[r].unread
        \/ IsAboutToOvertake(r, w)

\* So the visible version is below each version that can still be committed.
VisibleIsBelowAllToCome == \A w \in AbleToCommit : visible < local[w].version

\* A reader tries its CAS on the visible version only to raise it, never to lower it.
CasOnlyRaises == \A r \in Readers : pc[r] = "raise" => local[r].seen < local[r].version

\* No snapshot is given more than the visible version.
SnapshotsAreVisible == /\ history.snapshot <= visible
                       /\ \A r \in Readers : local[r].after <= visible
                       /\ \A r \in Returning : local[r].version <= visible

\* A snapshot starts from the clock, which no commit is ahead of, and never goes lower.
SnapshotsNeverYield == \A r \in Reading : IF local[r].survey THEN pc[r] # "return" ELSE local[r].owed <= local[r].version

Invariant == /\ TypeOK /\ NothingIsAheadOfTheClock /\ TargetIsHeld /\ MarkComesFirst
             /\ MarkIsBelowItsVersion /\ ReaderMissesNoWriter /\ VisibleIsBelowAllToCome
             /\ CasOnlyRaises /\ SnapshotsAreVisible /\ Monotone /\ SnapshotsNeverYield

Goals == Complete /\ VisibleIsFinal /\ Monotone /\ Fresh
=============================================================================
