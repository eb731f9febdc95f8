-------------------------------- MODULE Tree --------------------------------
(* The concurrent multiversion B-tree: the steps of Writes, Reads and Reclamation together, and what must hold. *)
EXTENDS Writes, Reads, Reclamation

PlanFor(todo) ==
    IF todo = <<>> THEN <<"Stop">>
    ELSE Needed(CASE IsWrite(Head(todo))        -> WritePlan
                  [] Head(todo).name = "get"    -> GetPlan
                  [] Head(todo).name = "scanAt" -> SnapshotAtPlan
                  [] Head(todo).name = "survey" -> SurveyPlan
                  [] Head(todo).name = "seal"   -> SealPlan
                  [] OTHER                      -> SnapshotPlan)

\* A prepared tree at rest: its last version is visible, and all that died before is gone.
InitWith(start, work, kept) ==
    /\ retention = kept
    /\ nodes = start.nodes
    /\ rootStar = start.rootVersion :> RootEntry(start.root)
    /\ log = {[key |-> row[1], value |-> row[2], version |-> start.clock] : row \in RowsIn(nodes, DOMAIN nodes)}
    /\ clock = start.clock /\ visible = start.clock
    /\ mark = [w \in Writers |-> Infinity]
    /\ pin = [t \in Writers \cup Readers |-> Infinity]
    /\ registry = [r \in Readers |-> Infinity]
    /\ guest = [r \in Readers |-> NoGuest]
    /\ horizon = [version |-> start.clock, limit |-> start.clock]
    /\ graveyard = {}
    /\ plan = [t \in Threads |-> PlanFor(work[t])]
    /\ local = [t \in Threads |-> Blank(work[t])]
    /\ call = [t \in Threads |-> Map!Idle]

InitOf(scenario) == \E start \in {Prepared(scenario.setup)} : InitWith(start, scenario.work, scenario.retention)

Init == InitOf(Scenario)

\* Returns.
Return(t) ==
    /\ At(t, "Return")
    /\ call' = [call EXCEPT ![t] = Map!Idle]
    /\ Keep(t, Blank(Tail(local[t].todo)))
    /\ Then(t, PlanFor(Tail(local[t].todo)))
    /\ UNCHANGED <<tree, time, memory>>

Step(t) ==
    \/ ReadClock(t) \/ AnnounceMark(t) \/ NewVersion(t) \/ ClearMark(t)
    \/ ReadRoot(t) \/ ReadRootStatus(t) \/ ReadChildStatus(t)
    \/ LatchLeaf(t) \/ FailToLatchLeaf(t) \/ AppendRecord(t) \/ CommitRecord(t) \/ FailToCommitRecord(t)
    \/ LatchRootStar(t) \/ FailToLatchRootStar(t) \/ CommitRoot(t) \/ FailToCommitRoot(t)
    \/ LatchParent(t) \/ FailToLatchParent(t) \/ ReadSiblingStatus(t) \/ LatchSibling(t) \/ FailToLatchSibling(t)
    \/ UnlatchParent(t) \/ AppendChildren(t) \/ CommitChildren(t) \/ FailToCommitChildren(t)
    \/ Retire(t) \/ RereadParent(t) \/ DescendToSeal(t) \/ Seal(t) \/ FailToSeal(t)
    \/ Descend(t) \/ CheckIssued(t) \/ ReadMark(t) \/ OvertakeInNode(t) \/ OvertakeInRootStar(t) \/ FailToOvertake(t)
    \/ RaiseVisible(t) \/ FindRoot(t) \/ DescendInSnapshot(t) \/ Visit(t)
    \/ ReadVisible(t) \/ Pin(t) \/ Unpin(t) \/ Register(t) \/ Deregister(t) \/ Bury(t)
    \/ BeginSurvey(t) \/ ReadPin(t) \/ ReadOldestSnapshot(t) \/ MoveHorizon(t) \/ ReadHorizon(t) \/ LimitSurvey(t)
    \/ Join(t) \/ FailToJoin(t) \/ CloseUnderGuest(t) \/ DeregisterHost(t) \/ Return(t)

AtRest == \A t \in Threads : At(t, "Stop")

\* All work is done. Any other state without a next step is a deadlock, which TLC reports.
Finished == AtRest /\ UNCHANGED vars

Next == (\E t \in Threads : Step(t)) \/ Finished

Spec == Init /\ [][Next]_vars

\* No thread is put off for ever.
FairSpec == Spec /\ \A t \in Threads : WF_vars(Step(t))

\* Only readers are sure to go on. Each writer may stop for good at any step, latches and all.
StallingWritersSpec == Spec /\ \A r \in Readers : WF_vars(Step(r))

-----------------------------------------------------------------------------
(* Safety *)

\* Every result is one that the abstract multiversion map allows.
\* This is Map!Spec, put so that TLC is quick with it: most steps change nothing that the map knows of,
\* and a thread's step in the map always changes its call.
RefinesTheMap ==
    Map!Init /\ [][\/ UNCHANGED <<log, visible, call>>
                   \/ \E t \in Threads : call'[t] # call[t] /\ Map!Step(t)
                   \/ Map!Reveal]_vars

\* A call returns only with an answer to its own operation. Doing nothing at all would refine the map as well.
EachCallIsAnswered ==
    \A t \in Threads : At(t, "Return") /\ IsCall(Op(t)) => call[t].stage = "done" /\ call[t].op = Op(t)

Root == rootStar[NewestRoot].node
Alive == Subtree(nodes, Root)

\* What is committed changes only by a commit, so it is enough to look at the whole tree right after each.
JustCommitted == \E w \in Writers : At(w, "ClearMark")

\* The live records of the tree are exactly those of the applied writes.
NoWriteIsLost == JustCommitted => RowsIn(nodes, Alive) = Map!RowsAt(Infinity)

\* Each live node but the root has at least d live entries.
WeakVersionCondition == JustCommitted => \A n \in Alive \ {Root} : nodes[n].status.live >= D

\* Each node but a root is born with room for d more entries, and with d to lose.
StrongVersionCondition ==
    JustCommitted => \A n \in Alive \ {Root} : nodes[n].base \in 2 * D..MostAtBirth(nodes[n].level)

\* Each node fits its capacity, counts its live entries rightly, is in version order, and has children with no gaps.
WellFormed ==
    JustCommitted => \A n \in Alive : \E node \in {nodes[n]} : \E live \in {Live(node, node.status.count)} :
        /\ Len(node.entries) <= B
        /\ node.status.live = Len(live)
        /\ ~node.status.retired
        /\ \A i \in node.base + 1..node.status.count : i > 1 => node.entries[i - 1].version <= node.entries[i].version
        /\ node.level > 0 => \A i \in 2..Len(live) : live[i - 1].high = live[i].low

\* A node that a writer is about to change is alive and safe, and no other writer is about to change it.
OnlySafeNodesChange ==
    LET Changing == {w \in Writers : At(w, "CommitRecord") \/ At(w, "CommitChildren")}
    IN  \A w \in Changing :
           /\ local[w].node \in Alive
           /\ IF local[w].node = Root THEN IsSafeRoot(Here(w).level, Here(w).status)
              ELSE IsSafe(Here(w).level, Here(w).status)
           /\ \A v \in Changing : local[v].node = local[w].node => v = w

\* A status never counts an entry that has not been written yet.
CountedEntriesAreWritten == \A n \in DOMAIN nodes : nodes[n].status.count <= Len(nodes[n].entries)

InReach(t) == {RootEntryName(local[t].root), local[t].node, local[t].child, local[t].sibling, local[t].top}
              \cup Elements(local[t].pending)

\* No thread holds a reference to a node, or an entry of root*, that could be reused.
NoReuseInReach == \A t \in Threads : graveyard # {} => InReach(t) \cap Reusable = {}

\* What could be reused stays so. No snapshot can bring it back.
ReusableForGood == [][horizon' # horizon \/ leases' # leases => Reusable \subseteq Reusable']_vars

\* The horizon never passes the version of an open snapshot, unless the registry keeps its nodes.
OpenVersionsAreKept ==
    \A r \in Readers : call[r].stage = "open" =>
        IF OpenOnly THEN registry[r] = call[r].version ELSE call[r].version >= horizon.version

\* snapshotAt holds a survey back no further than to a version that it is given.
SnapshotAtCannotStopSurveys ==
    [][\A r \in Readers : plan'[r] # plan[r] /\ horizon' # horizon =>
          horizon'.limit = Op(r).version /\ call'[r].stage = "running"]_vars

\* No one sets out to pin a version that the horizon has passed already, so new calls cannot hold it still for ever.
PinsAreRecent ==
    [][\A t \in DOMAIN pin : plan'[t] # plan[t] /\ Head(plan'[t]) = "Pin" => local'[t].seen >= horizon.version]_vars

\* When all work is done, no mark, pin, snapshot or latch is left over, and all that has died is buried.
NothingIsLeftOver ==
    AtRest => \E alive \in {Alive} :
        /\ \A w \in Writers : mark[w] = Infinity
        /\ \A t \in DOMAIN pin : pin[t] = Infinity
        /\ Registered = {}
        /\ \A n \in DOMAIN nodes : nodes[n].status.latched => nodes[n].status.retired /\ n \notin alive
        /\ \A n \in DOMAIN nodes : ~nodes[n].status.overtaken
        /\ Reclaiming => {grave.name : grave \in graveyard}
                         = (DOMAIN nodes \ alive) \cup {RootEntryName(v) : v \in DOMAIN rootStar \ {NewestRoot}}

-----------------------------------------------------------------------------
(* Liveness. <> means "in the end", and P ~> Q that P is always followed by Q. *)

\* Every writer gets through its work, so in particular a write in progress leads to some write's end.
\* With endless work one writer could lose every race, and endless snapshots could overtake it every time.
WritesEnd == <>(\A w \in Writers : At(w, "Stop"))

\* Every reader gets through its work.
ReadsEnd == <>(\A r \in Readers : At(r, "Stop"))
=============================================================================
