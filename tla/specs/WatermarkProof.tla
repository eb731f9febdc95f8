--------------------------- MODULE WatermarkProof ---------------------------
(* Why snapshots are complete, monotone and not stale, for any number of writers, readers and versions.
   XLatchOptProof.tla explains the method. *)
EXTENDS WatermarkFaults

\* The proof has NoMark in the place of None, and Always in the place of VersionsAreLeft.
CONSTANTS Threads, NoMark
Always == TRUE

ASSUME /\ Writers \subseteq Threads /\ Readers \subseteq Threads /\ FreshReaders \subseteq Threads
       /\ Writers \cap AllReaders = {}
       /\ NoMark \in Nat

\* The clock never reaches the value that means "no mark", which in Java is 2^63 - 1. And of the writes in flight, one
\* is owed the least. That is so for any finite number of them, but a solver does not know what finite means.
Assumed == /\ clock < None
           /\ InFlight = {} \/ \E w \in InFlight : \A v \in InFlight : local[w].owed <= local[v].owed

Committing == {w \in Writers : pc[w] = "commit"}
HaveReadTheClock == {r \in AllReaders : pc[r] \in {"marks", "load", "raise", "return"}}

\* Each variable has its type.
TypeOK == /\ clock \in Nat /\ visible \in Nat /\ committed \in SUBSET Nat
          /\ mark \in [Writers -> Nat]
          /\ pc \in [Writers \cup AllReaders -> STRING]
          /\ local \in [Writers \cup AllReaders ->
                          [seen : Nat, version : Nat, unread : SUBSET Writers, wanted : Nat, owed : Nat, after : Nat]]
          /\ history \in [write : Nat, snapshot : Nat]

\* Each thread keeps to the steps of its own kind.
RolesAreKept == /\ \A w \in Writers : pc[w] \in {"idle", "announce", "newVersion", "commit", "clear"}
                /\ \A r \in AllReaders : pc[r] \in {"idle", "clock", "marks", "load", "raise", "return"}

\* No one knows of a version that the clock has not issued.
NothingIsAheadOfTheClock ==
    /\ visible <= clock /\ history.write <= clock
    /\ \A t \in Writers \cup AllReaders : local[t].seen <= clock /\ local[t].version <= clock

\* A writer has announced a reading of the clock before it takes a version.
MarkComesFirst == \A w \in Writers : pc[w] = "newVersion" => mark[w] <= clock

\* So its mark is below the version that it has in flight.
MarkIsBelowItsVersion == \A w \in Committing : mark[w] < local[w].version

\* Every issued version is committed, or in the hands of a writer.
NoVersionIsLost == \A v \in 1..clock \ committed : \E w \in Committing : local[w].version = v

\* A reader's minimum is below each version in flight, unless it has yet to read that writer's mark.
MinimumMissesNoWriter ==
    \A r \in HaveReadTheClock, w \in Committing :
        local[r].version < local[w].version \/ (pc[r] = "marks" /\ w \in local[r].unread)

\* So the visible version is below each version in flight too.
VisibleIsBelowAllInFlight == \A w \in Committing : visible < local[w].version

\* A reader tries its CAS only to raise the visible version, never to lower it.
CasOnlyRaises == \A r \in AllReaders : pc[r] = "raise" => local[r].seen < local[r].version

\* No snapshot is given more than the visible version.
SnapshotsAreVisible == /\ history.snapshot <= visible
                       /\ \A r \in AllReaders : local[r].after <= visible
                       /\ \A r \in Returning : local[r].version <= visible

\* A reader leaves its loop only with the version that it waits for.
WaitedLongEnough == \A r \in Returning : local[r].wanted <= local[r].version

\* A writer has no mark but one that it read after its write began, which is above all that had returned by then.
MarksAreRecent == \A w \in Writers : /\ pc[w] \in {"idle", "announce"} => mark[w] = None
                                     /\ pc[w] = "announce" => local[w].owed <= local[w].seen
                                     /\ pc[w] \notin {"idle", "announce"} => local[w].owed <= mark[w]

\* Either a reader waits for what it is owed, or no mark that it can meet is below that.
NoMarkIsBelowWhatIsOwed ==
    \A r \in AllReaders : \/ local[r].owed <= local[r].wanted
                          \/ /\ local[r].owed <= history.write
                             /\ \A w \in InFlight : local[r].owed <= local[w].owed
                             /\ r \in HaveReadTheClock => local[r].owed <= local[r].version

Invariant == /\ TypeOK /\ RolesAreKept /\ NothingIsAheadOfTheClock /\ MarkComesFirst
             /\ MarkIsBelowItsVersion /\ NoVersionIsLost /\ MinimumMissesNoWriter /\ VisibleIsBelowAllInFlight
             /\ CasOnlyRaises /\ SnapshotsAreVisible /\ Monotone
             /\ WaitedLongEnough /\ MarksAreRecent /\ NoMarkIsBelowWhatIsOwed

Goals == Complete /\ Monotone /\ NotStale
=============================================================================
