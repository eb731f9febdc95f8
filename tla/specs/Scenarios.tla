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

Race(setup, work) == [setup |-> setup, work |-> work]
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

-----------------------------------------------------------------------------
(* Reclamation. The keeper surveys while a node dies under another thread. *)

ReuseUnder(work) == Plus(Race(WornLeaf, [w1 |-> <<Put(40, 2)>>, keeper |-> <<Survey, Survey>>]), work)

ReuseUnderWriter == ReuseUnder([w2 |-> <<Insert(40, 3)>>, keeper |-> <<Survey>>])
ReuseUnderGet == ReuseUnder([r1 |-> <<Get(40)>>])
ReuseUnderSnapshot == ReuseUnder([r1 |-> <<Scan(30, 50)>>])

\* The setup ends at version 8, and the version split will be 9.
ReuseUnderSnapshotAt == ReuseUnder([r1 |-> <<ScanAt(8, 30, 50)>>])
SnapshotAtWaits == ReuseUnder([r1 |-> <<ScanAt(9, 30, 50)>>, keeper |-> <<Survey>>])

\* A merge and a promotion bury two leaves, an inner node and an entry of root*.
ReuseOfRoot == Race(ThinLeaves, [w1 |-> <<Delete(10)>>, r1 |-> <<ScanAll>>, keeper |-> <<Survey>>])

-----------------------------------------------------------------------------
(* Liveness, where TLC has more to do for each state. *)

ReadsBesideMerge == Race(ThinLeaves, [w1 |-> <<Delete(10)>>, r1 |-> <<ScanAll, Get(10)>>, keeper |-> <<>>])

-----------------------------------------------------------------------------
(* The deep profile: a third writer, or a reader on three levels. *)

DeepInnerMerge == Plus(InnerMerge, [r1 |-> <<Get(120)>>])
DeepKeySplit == Plus(WritersOnly(KeySplit), [w3 |-> <<Delete(20)>>])
DeepMerge == Plus(WritersOnly(Merge), [w3 |-> <<Delete(30)>>])
DeepPromotion == Plus(WritersOnly(Promotion), [w3 |-> <<Put(15, 4)>>])
DeepRootSplit == Plus(RootSplit, [w3 |-> <<Insert(10, 4)>>])
=============================================================================
