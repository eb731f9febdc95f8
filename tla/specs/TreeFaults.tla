------------------------------ MODULE TreeFaults ------------------------------
(* Known ways to get the tree wrong. A model puts one of these in the place of the right definition, with a line such
   as "Retire <- UnlatchSibling" in its .cfg file, and TLC must then find a counterexample. *)
EXTENDS Scenarios

(* sibling-unlatched: Algorithm 3 as printed. *)

\* Unlatches the merged sibling, although it is dead.
UnlatchSibling(t) ==
    /\ At(t, "Retire")
    /\ nodes' = [nodes EXCEPT ![local[t].sibling].status = Unlatched(@)]
    /\ Keep(t, [local[t] EXCEPT !.sibling = Nil]) /\ GoOn(t)
    /\ UNCHANGED <<rootStar, log, time, memory, call>>

(* parent-not-rechecked: Algorithm 4 as printed goes on from the parent, whatever has become of it. *)

AssumeParentIsSafe(t) == TRUE

\* ([x 20 10] [x 40 50 60 30]), where the root has a dead entry too. One more version split fills it.
NearlyFullRoot == Race(TwoLeaves \o <<10, 10, 10, 10, 30>>, [w1 |-> <<Put(40, 2)>>, w2 |-> <<Put(50, 3)>>])

(* root-rule-for-all: after a repair, any parent is judged as if it were the root. Capacity 5 cannot tell. *)

ParentIsSafeAsARoot(t) == IsSafeRoot(Here(t).level, Here(t).status)

(* no-slack: Algorithm 3 as printed splits every full child, however few of its entries are live. *)

MergeOnlyIfNotFull(level, status) == status.count < Full(level)

\* ([x x 10 x x] [30 40 50 60])
FullOfDeadEntries == Race(TwoLeaves \o <<10, 10, -20>>, [w1 |-> <<Put(15, 2)>>])

(* stale-status: safety is judged on one status, and the latch is taken on another. *)

\* Latches its leaf on the status that it has by now, which no one has found safe.
LatchLeafAsItIs(t) ==
    /\ At(t, "LatchLeaf") /\ XLatchOpt(local[t].node, Unlatched(Here(t).status))
    /\ Keep(t, [local[t] EXCEPT !.status = Here(t).status]) /\ Then(t, LeafPlan)
    /\ UNCHANGED <<rootStar, log, time, memory, call>>

OneSlotLeft == Race(TwoLeaves, [w1 |-> <<Put(70, 2)>>, w2 |-> <<Put(40, 3), Put(50, 3)>>])

(* commit-before-append *)

CommitFirstPlan == TakeVersion \o <<"CommitRecord", "AppendRecord", "ClearMark">> \o LeaveAndReturn

(* closed-fences: a child also claims the key that is its upper fence. *)

EnclosesHighFence(entry, key) == entry.low <= key /\ key <= entry.high

\* The left leaf's entry is the newer one, so the search for 30 meets it first.
KeyOnFence == Race(TwoLeaves \o <<10, 10, 10, 10>>, [r1 |-> <<Get(30)>>])

(* lagging-snapshot: section 5.1 as printed, where a snapshot stays below every version in flight. *)

NeverOvertakes(t) == FALSE

(* root-not-overtaken *)

\* Sets a bit in the status of root*'s newest entry, at which the commit of a root never looks.
OvertakeInVain(t) ==
    /\ At(t, "Overtake") /\ HoldsRootStar(Rival(t))
    /\ NextSeat(t)
    /\ UNCHANGED <<tree, time, memory, call>>

(* unpinned-writer: section 6.1 as printed, where only queries hold back reuse. *)

UnpinnedWritePlan == <<"ReadRoot", "ReadRootStatus">>

(* late-pin: a snapshot chooses its version before anyone knows of it. *)

UnpinnedSnapshotPlan == MakeVisible \o OpenAndRead

(* no-veto: snapshotAt pins and reads the horizon, but does not limit the survey. *)

NotLimited(version) == horizon

(* survey-vetoed: snapshotAt calls the survey off, so that calls without pause can stop reclamation. *)

Vetoed(version) == [horizon EXCEPT !.limit = horizon.version]

(* early-reuse: a node is reused as soon as its death is visible, whoever may still need it. *)

DeadAtVisibleVersion == {grave.name : grave \in {g \in graveyard : g.death <= visible}}

(* root-by-way-back: a guest looks for its root in root*, whose old entries no snapshot keeps. *)

WayBackPlan == OpenAndRead

(* dead-entry-followed: a scan looks at the child of an entry to learn that the entry is too new for it. *)

FirstLaterChild(node, version) ==
    IF node.level = 0 \/ CountAt(node, version) = node.status.count THEN Nil
    ELSE node.entries[CountAt(node, version) + 1].child

(* snapshot-in-hole: snapshotAt takes any version from the oldest open one on. *)

\* Goes on although its version is not open, since an older one is.
AdmitInHole(t) ==
    /\ At(t, "Join") /\ Hosts(t) = {}
    /\ IF OldestSnapshot <= Op(t).version THEN Then(t, OpenAndRead) /\ UNCHANGED call ELSE Refuse(t, LeaveAndReturn)
    /\ UNCHANGED <<tree, time, memory, local>>

(* kept-from-after-birth: a snapshot does not keep a node that was born at its very version. *)

WasAliveBefore(grave, version) == Birth(grave.name) < version /\ version < grave.death

\* The setup's last write is rejected, after it has split the root. So the leaves are born at r1's version.
BornAtSnapshot == BehindSnapshot(FullRoot \o <<-99>>, <<Put(60, 2), Put(70, 2), Put(80, 2)>>, <<>>)

(* seal-by-store: sealing stores the status that it has read, over whatever is there by now. *)

SealRegardless(t) == TRUE

(* entries-rewritten: an append also changes committed entries, which no status shows. *)

RestampedEntries(t) == [i \in 1..local[t].status.count |-> [Here(t).entries[i] EXCEPT !.version = 0]]

(* The next three do too little. A map that promised only that nothing wrong is ever read would allow them. *)

\* Writes nothing, and answers that its version is gone.
RefuseAtOnce(t) ==
    /\ At(t, "ReadRoot")
    /\ call' = [call EXCEPT ![t] = Map!Done(Map!Running(Op(t)), [refused |-> "reclaimed"])]
    /\ Then(t, LeaveAndReturn)
    /\ UNCHANGED <<tree, time, memory, local>>

AlwaysGone(version) == TRUE

NeverRaised(t) == visible

(* leaked-latch: shows that the check of liveness can fail. *)

\* Restarts without giving up the parent's latch.
KeepParentLatched(t) == At(t, "UnlatchParent") /\ Restart(t) /\ UNCHANGED <<tree, time, memory, call>>

ContendedMerge == WritersOnly(Promotion)

(* guest-waits and host-hangs: show that it can also fail under the constraint SnapshotThenWrites, in the race and
   before it. *)

\* Waits for someone to open its version again.
WaitForAHost(t) == At(t, "Join") /\ Hosts(t) = {} /\ UNCHANGED vars

\* Waits, and never registers its snapshot.
NeverRegister(t) == At(t, "Register") /\ UNCHANGED vars
=============================================================================
