----------------------------- MODULE Refinement -----------------------------
(* The proofs are about four small specs, and the Java code is linked to Tree. A proof says something of the code only
   if Tree refines the small spec, which the four modules that extend this one have TLC check.

   Each runs Tree and the small spec side by side. Tree leads with a step, and a table says which steps of the small
   spec are due for it: often none, mostly one. The small spec must be able to follow with those, and the two must then
   agree on all that the proved properties speak of. The invariant Refines says so. *)
EXTENDS TreeFaults

\* The scenarios to try. They must all have the same threads, and for Horizon the same retention.
CONSTANT Races
AnyRace == CHOOSE race \in Races : TRUE

VARIABLE due    \* the steps that the small spec has yet to take

StartRace == due = <<>> /\ \E race \in Races : InitOf(race)
TreeLeads(t) == due = <<>> /\ Step(t)
TreeWaits == due # <<>> /\ due' = Tail(due) /\ UNCHANGED vars
BothAreDone == due = <<>> /\ Finished /\ UNCHANGED due

Doing(t) == Head(plan[t])
Commits(t) == Doing(t)' = "ClearMark"
SeatsFrom(t) == {Seats[i] : i \in local[t].seat..Len(Seats)}

-----------------------------------------------------------------------------
Contended == {WritersOnly(race) : race \in {Sealing, Promotion}}
Reorganizations == {WritersOnly(race) : race \in {LastSlot, Sealing, KeySplit, MergeKeySplit, RootSplit, Promotion}}
AllReorganizations == Reorganizations \cup {WritersOnly(race) : race \in {VersionSplit, Merge, InnerMerge}}
Overtaken == {Race(setup, [w1 |-> <<Delete(10)>>, r1 |-> <<SnapshotGet(10)>>]) : setup \in {FullRoot, ThinLeaves}}
ThreeWriters == {DeepMerge, DeepPromotion}

Snapshots == {Replaces, FreshSnapshot}
SnapshotsBesideRepairs == {VersionSplit, RootSplit, Promotion}
SnapshotsAt == {SnapshotAtOvertakes, KeepingOpenOnly(SnapshotAtOvertakes)}

Surveys == {Plus(race, [keeper |-> <<Survey>>]) : race \in {ReuseUnderSnapshot, ReuseUnderSnapshotAt}}
AllSurveys == {ReuseUnderGet, ReuseUnderSnapshot, ReuseUnderSnapshotAt, SnapshotAtOvertakes, ReuseOfRoot}
Guests == {JoinOldRoot, Hole}
OpenOnlySurveys == {KeepingOpenOnly(race) : race \in AllSurveys}
=============================================================================
