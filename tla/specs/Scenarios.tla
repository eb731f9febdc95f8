------------------------------ MODULE Scenarios ------------------------------
(* Where the models of the tree start. From an empty tree, TLC would run out of time long before the first merge.
   So each scenario prepares a tree that is next to a reorganization, and lets a few threads race there.

   In a setup, k puts the key k and -k deletes it. In the drawings, [..] is a leaf, (..) an inner node, and x a dead
   entry. A leaf is full with five entries, and one with a single live entry needs a merge. *)
EXTENDS Tree

FullRoot    == <<10, 20, 30, 40, 50>>               \* [10 20 30 40 50]
TwoLeaves   == FullRoot \o <<60>>                   \* ([10 20] [30 40 50 60])
WornLeaf    == TwoLeaves \o <<30>>                  \* ([10 20] [x 40 50 60 30])
FullLeaf    == TwoLeaves \o <<70>>                  \* ([10 20] [30 40 50 60 70])
ThinLeaf    == TwoLeaves \o <<-20>>                 \* ([10 x x] [30 40 50 60])
ThinLeaves  == FullRoot \o <<-50, -20>>             \* ([10 x x] [30 40 x x])
ThreeLeaves == FullLeaf \o <<80, -20>>              \* ([10 x x] [30 40] [50 60 70 80])
ThreeLevels == FullLeaf \o <<80, 90, 100, 110, -20>> \* (([10 x x] [30 40]) ([50 60] [70 80 90 100 110]))

Race(setup, work) == [setup |-> setup, work |-> work, retention |-> "OPEN_SNAPSHOTS"]
KeepingOpenOnly(scenario) == [scenario EXCEPT !.retention = "OPEN_SNAPSHOTS_ONLY"]
Plus(scenario, work) == [scenario EXCEPT !.work = work @@ @]
WritersOnly(scenario) == [scenario EXCEPT !.work = [w \in DOMAIN @ \ {"r1"} |-> @[w]]]

-----------------------------------------------------------------------------
(* Two writers and a reader at each reorganization. *)

\* Two inserts of one key compete for the last free slot of a leaf, and a delete follows.
LastSlot == Race(TwoLeaves, [w1 |-> <<Insert(70, 2)>>, w2 |-> <<Insert(70, 3), Delete(70)>>, r1 |-> <<Get(70)>>])

VersionSplit == Race(WornLeaf, [w1 |-> <<Put(40, 2)>>, w2 |-> <<Delete(10)>>, r1 |-> <<ScanAll>>])

\* The key split fills the root, which then needs a version split.
KeySplit == Race(FullLeaf, [w1 |-> <<Put(80, 2)>>, w2 |-> <<Update(30, 3)>>, r1 |-> <<ScanAll>>])

\* In the merges, w2 writes to the sibling.
Merge == Race(ThreeLeaves, [w1 |-> <<Put(15, 2)>>, w2 |-> <<Put(40, 3)>>, r1 |-> <<Scan(10, 50)>>])
MergeKeySplit == Race(ThinLeaf, [w1 |-> <<Put(15, 2)>>, w2 |-> <<Put(40, 3)>>, r1 |-> <<ScanAll>>])

RootSplit == Race(FullRoot, [w1 |-> <<Put(60, 2)>>, w2 |-> <<Delete(10)>>, r1 |-> <<ScanAll>>])

\* The merge leaves the root a single child, which takes its place.
Promotion == Race(ThinLeaves, [w1 |-> <<Delete(10)>>, w2 |-> <<Put(40, 3)>>, r1 |-> <<ScanAll>>])

\* Merging two leaves calls for a merge of their parent, while w2 splits a leaf under that parent's sibling.
\* This one gets its reader in the deep profile.
InnerMerge == Race(ThreeLevels, [w1 |-> <<Put(15, 2)>>, w2 |-> <<Put(120, 3)>>])

\* A get may stand on the sibling when it dies, and must still not miss an earlier write.
GetDuringMerge == Plus(Promotion, [r1 |-> <<Get(40), Get(40)>>])

\* Two replaces expect the same value, and a snapshot looks the key up.
Replaces == Race(TwoLeaves, [w1 |-> <<Replace(10, 1, 2)>>, w2 |-> <<Replace(10, 1, 3)>>, r1 |-> <<SnapshotGet(10)>>])

\* The two writes go to different leaves, so either may commit first.
FreshSnapshot == Race(TwoLeaves, [w1 |-> <<Put(10, 2)>>, w2 |-> <<Put(40, 3)>>, r1 |-> <<FreshScan(10, 50)>>])

\* On its way to be rejected, w1 fills the root and replaces it, while w2 may still be writing to a leaf below.
RootAndLeaf == Race(FullLeaf, [w1 |-> <<Insert(70, 2)>>, w2 |-> <<Put(10, 3)>>, r1 |-> <<SnapshotGet(10)>>])

TwoReaders == Race(WornLeaf, [w1 |-> <<Put(40, 2)>>, r1 |-> <<Scan(30, 50)>>, r2 |-> <<SnapshotGet(40)>>])

\* ([x 20 10] [30 40 50 60]). As in compact(), w1 seals a leaf and makes a write to it that is rejected.
Sealing == Race(TwoLeaves \o <<10>>, [w1 |-> <<SealLeafOf(10), Insert(10, 2)>>, w2 |-> <<Put(20, 3)>>,
                                      r1 |-> <<Get(20)>>])

-----------------------------------------------------------------------------
(* Capacity 10, and so d = 2. At capacity 5, two children make an inner node safe whether it is the root or not. Here
   they are enough only for the root. *)

\* The left one of two inner nodes is down to three leaves, and the first needs a merge:
\* ([x x x 40 50 x x x] [60 70 80 90 100 65] [140 .. 200])
WideThinLeaf == [i \in 1..41 |-> 10 * i] \o <<-110, -120, -130, -111, 65, -10, -20, -30>>

\* That merge leaves the parent unsafe. Before w1 reads it again, w2 may replace it and fill the new leaf.
WideMerge == Race(WideThinLeaf, [w1 |-> <<Delete(40)>>, w2 |-> <<Put(45, 2), Put(55, 3)>>])

-----------------------------------------------------------------------------
(* Reclamation. The keeper surveys while a node dies under another thread. *)

ReuseUnder(work) == Plus(Race(WornLeaf, [w1 |-> <<Put(40, 2)>>, keeper |-> <<Survey, Survey>>]), work)

ReuseUnderWriter == ReuseUnder([w2 |-> <<Put(10, 3)>>, keeper |-> <<Survey>>])
ReuseUnderRejectedWrite == ReuseUnder([w2 |-> <<Insert(40, 3)>>, keeper |-> <<Survey>>])
ReuseUnderGet == ReuseUnder([r1 |-> <<Get(40)>>])
ReuseUnderSnapshot == ReuseUnder([r1 |-> <<Scan(30, 50)>>])

\* The setup ends at version 8, and the version split will be 9.
ReuseUnderSnapshotAt == ReuseUnder([r1 |-> <<ScanAt(8, 30, 50)>>])
SnapshotAtOvertakes == ReuseUnder([r1 |-> <<ScanAt(9, 30, 50)>>, keeper |-> <<Survey>>])

\* A merge and a promotion bury two leaves, an inner node and an entry of root*.
ReuseOfRoot == Race(ThinLeaves, [w1 |-> <<Delete(10)>>, r1 |-> <<ScanAll>>, keeper |-> <<Survey>>])

\* The scan may overtake the split of the root.
OvertakenRoot == Race(FullRoot, [w1 |-> <<Put(60, 2)>>, r1 |-> <<ScanAll>>, keeper |-> <<Survey>>])

OpenOnlyUnderSnapshot == KeepingOpenOnly(Plus(ReuseUnderSnapshot, [keeper |-> <<Survey>>]))
OpenOnlyUnderSnapshotAt == KeepingOpenOnly(Plus(ReuseUnderSnapshotAt, [keeper |-> <<Survey>>]))

(* Behind an open snapshot. A model with the constraint SnapshotThenWrites lets r1 open its snapshot and w1 do all its
   work before the race begins. That leaves room for more threads and writes. *)

Opener == IF At("w1", "Stop") THEN Threads ELSE IF At("r1", "Visit") THEN {"w1"} ELSE {"r1"}
SnapshotThenWrites == \A t \in Threads \ Opener : UNCHANGED <<plan[t], local[t]>>

\* FairSpec would not do under that constraint. It has the threads that are held back go on as well, so no behaviour
\* that hangs before the race would count as fair, and TLC would not look at it.
FairBehindSnapshot == Spec /\ \A t \in Threads : WF_vars(t \in Opener /\ Step(t))

BehindSnapshot(setup, writes, reads) ==
    KeepingOpenOnly(Race(setup, [w1 |-> writes, r1 |-> <<Scan(30, 50)>>, r2 |-> reads, keeper |-> <<Survey>>]))

\* The root splits at version 6, and r2 asks for version 5, which only r1 keeps.
JoinOldRoot == BehindSnapshot(FullRoot, <<Put(60, 2)>>, <<ScanAt(5, 30, 50)>>)

\* Leaf 91 is born and dies after r1's version 8, and r2 asks for a version in between.
Hole == BehindSnapshot(WornLeaf, <<Put(40, 2), Put(50, 2)>>, <<ScanAt(10, 30, 50)>>)

\* Under OPEN_SNAPSHOTS, r1 keeps that version too.
NoHole == [Hole EXCEPT !.retention = "OPEN_SNAPSHOTS"]

-----------------------------------------------------------------------------
(* Liveness, where TLC has more to do for each state. *)

ReadsBesideMerge == Race(ThinLeaves, [w1 |-> <<Delete(10)>>, r1 |-> <<ScanAll, Get(10), SnapshotGet(10)>>,
                                       keeper |-> <<>>])

\* The write first gets version 8.
BesideAWrite == Race(TwoLeaves, [w1 |-> <<Put(10, 2)>>, r1 |-> <<FreshScan(10, 30)>>, r2 |-> <<ScanAt(8, 10, 30)>>])

\* All three ways to open a snapshot, beside a split of the root that first gets version 6.
ThreeSnapshots == KeepingOpenOnly(Plus(OvertakenRoot, [r1 |-> <<ScanAt(6, 10, 20), FreshScan(10, 20), Scan(10, 20)>>,
                                                       keeper |-> <<>>]))

-----------------------------------------------------------------------------
(* The deep profile: a third writer, or a reader on three levels. *)

DeepInnerMerge == Plus(InnerMerge, [r1 |-> <<Get(120)>>])
DeepKeySplit == Plus(WritersOnly(KeySplit), [w3 |-> <<Delete(20)>>])
DeepMerge == Plus(WritersOnly(Merge), [w3 |-> <<Delete(30)>>])
DeepPromotion == Plus(WritersOnly(Promotion), [w3 |-> <<Put(15, 4)>>])
DeepRootSplit == Plus(RootSplit, [w3 |-> <<Insert(10, 4)>>])
DeepReuse == Plus(ReuseUnderWriter, [r1 |-> <<Scan(30, 50)>>])
DeepOpenOnly == KeepingOpenOnly(DeepReuse)

-----------------------------------------------------------------------------
(* The manifest names, for each model, a state that it must reach. A model that misses it has not tried the race that
   it is there for. *)

IsDead(n) == n \in DOMAIN nodes /\ n \notin Alive
Reading == {r \in Readers : At(r, "Visit") \/ At(r, "Descend")}

TwoVersionsInFlight == Cardinality({w \in Writers : local[w].version # Nil}) >= 2
ThreeWritersAtWork == Cardinality({w \in Writers : local[w].node # Nil}) = 3
RaceForALeafIsLost == \E w \in Writers : At(w, "LatchLeaf") /\ Here(w).status.count > local[w].status.count
ReaderOnDeadNode == \E r \in Reading : \E n \in InReach(r) : IsDead(n)
ReaderOnRetiredSibling == \E r \in Readers : At(r, "Descend") /\ Here(r).status.retired
WriterOnRetiredSibling == \E w \in Writers : At(w, "LatchLeaf") /\ Here(w).status.retired
WriterOnRetiredInnerNode == \E w \in Writers : At(w, "LatchParent") /\ Here(w).status.retired
ParentWouldDoAsRoot == \E w \in Writers : /\ At(w, "RereadParent") /\ IsDead(local[w].node)
                                          /\ IsSafeRoot(Here(w).level, Here(w).status) /\ ~ParentIsStillSafe(w)
WriterOnDeadLeaf == \E w \in Writers : local[w].child \in {grave.name : grave \in graveyard}
ReaderBesideLatch == Reading # {} /\ \E w \in Writers : At(w, "CommitChildren")
SealUnderWriter == \E w \in Writers : At(w, "LatchLeaf") /\ Here(w).status.sealed
TwoVersionsAreOpen == Cardinality(Map!OpenVersions) = 2

IsOvertakenAt(step) == \E w \in Writers : At(w, step) /\ local[w].version <= visible
LeafIsOvertaken == IsOvertakenAt("CommitRecord")
RepairIsOvertaken == IsOvertakenAt("CommitChildren")
RootIsOvertaken == IsOvertakenAt("CommitRoot")
RootAndLeafAreOvertaken == RootIsOvertaken /\ LeafIsOvertaken

SurveyBesideTwoVersions == TwoVersionsInFlight /\ At("keeper", "MoveHorizon")
SurveyBesideThreeCalls == At("keeper", "MoveHorizon") /\ graveyard # {} /\ \A t \in DOMAIN pin : pin[t] # Infinity
ReuseBesideReader == Reusable # {} /\ Reading # {}
RootEntryIsReusable == \E v \in DOMAIN rootStar : RootEntryName(v) \in Reusable
SurveyIsLimited == At("keeper", "MoveHorizon") /\ horizon.limit < local["keeper"].seen
KeptBehindHorizon == \E grave \in graveyard : grave.death <= horizon.version /\ IsKept(grave)
GuestOutlivesHost == KeptBehindHorizon /\ \E r \in Readers : HostHasClosed(r)
HoleBehindHorizon == KeptBehindHorizon /\ 91 \in Reusable
=============================================================================
