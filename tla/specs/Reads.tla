-------------------------------- MODULE Reads --------------------------------
(* Point queries, snapshots and range scans (sections 4.3 and 5). No step here latches, restarts or waits.
   Read it beside Reads.java, Snapshots.java, Queries.java and RangeQuery.java. *)
EXTENDS TreeState

GetPlan == TakeSeat \o <<"ReadRoot", "Descend">>

\* Pin first and choose the version second, or it could be reclaimed before anyone knows that it is needed.
SnapshotPlan == TakeSeat \o MakeVisible \o OpenAndRead
SnapshotAtPlan == <<"CheckIssued">> \o (IF OpenOnly THEN TakeSeat ELSE <<"ReadHorizon", "Pin", "LimitSurvey">>)
                  \o MakeVisible \o OpenAndRead
CloseAndReturn == <<"Deregister", "Return">>

\* Reads a node's status, and looks for its key there.
Descend(t) ==
    /\ At(t, "Descend")
    /\ LET node == nodes[local[t].node]
       IN  IF node.level > 0
           THEN /\ Keep(t, [local[t] EXCEPT !.node = FindChild(node, node.status.count, Op(t).key).child])
                /\ UNCHANGED <<plan, call>>
           ELSE /\ Answer(t, [value |-> Lookup(node, node.status.count, Op(t).key)])
                /\ Then(t, LeaveAndReturn)
                /\ UNCHANGED local
    /\ UNCHANGED <<tree, time, memory>>

-----------------------------------------------------------------------------
(* Choosing a version. Watermark.tla explains these steps, and takes overtaking and raising access by access. *)

IsIssued(version) == version <= clock

\* Reads the clock, to see whether the version that it asks for exists.
CheckIssued(t) ==
    /\ At(t, "CheckIssued")
    /\ IF IsIssued(Op(t).version)
       THEN GoOn(t) /\ BeginIfIdle(t)
       ELSE /\ call' = [call EXCEPT ![t] = Map!Done(Map!Running(Op(t)), [refused |-> "unissued"])]
            /\ Then(t, <<"Return">>)
    /\ UNCHANGED <<tree, time, memory, local>>

Overtakes(t) == Op(t).name # "survey"

\* Reads one writer's mark. If that is in its way, a snapshot overtakes the writer, and a survey stays below it.
ReadMark(t) ==
    /\ At(t, "ReadMark")
    /\ LET found == mark[Seats[local[t].seat]]
       IN  IF Overtakes(t) /\ found < local[t].seen
           THEN Then(t, <<"Overtake">> \o Tail(plan[t])) /\ UNCHANGED local
           ELSE Keep(t, [local[t] EXCEPT !.seen = Min({@, found}), !.seat = @ + 1]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* In Java a writer's seat names its target, and the target's status its holder. Here its plan tells as much.
\* It may have gone on to another change since its mark was read, and is then overtaken needlessly.
Rival(t) == Seats[local[t].seat]
HoldsNode(w) == WillDo(w, {"CommitRecord", "LatchSibling", "UnlatchParent", "CommitChildren"})
HoldsRootStar(w) == WillDo(w, {"CommitRoot"})
NextSeat(t) == Keep(t, [local[t] EXCEPT !.seat = @ + 1]) /\ GoOn(t)

\* Overtakes the writer, by a bit in the node that it has latched.
OvertakeInNode(t) ==
    /\ At(t, "Overtake") /\ HoldsNode(Rival(t))
    /\ nodes' = [nodes EXCEPT ![local[Rival(t)].node].status.overtaken = TRUE]
    /\ NextSeat(t)
    /\ UNCHANGED <<rootStar, log, time, memory, call>>

\* Overtakes the writer, by a flag in root*.
OvertakeInRootStar(t) ==
    /\ At(t, "Overtake") /\ HoldsRootStar(Rival(t))
    /\ rootStar' = [rootStar EXCEPT ![NewestRoot].overtaken = TRUE]
    /\ NextSeat(t)
    /\ UNCHANGED <<nodes, log, time, memory, call>>

\* Finds that the writer has committed meanwhile.
FailToOvertake(t) ==
    /\ At(t, "Overtake") /\ ~HoldsNode(Rival(t)) /\ ~HoldsRootStar(Rival(t))
    /\ NextSeat(t)
    /\ UNCHANGED <<tree, time, memory, call>>

Raised(t) == Max({visible, local[t].seen})

\* Raises the visible version to its own, if that is higher.
RaiseVisible(t) ==
    /\ At(t, "RaiseVisible")
    /\ visible' = Raised(t)
    /\ CASE Op(t).name = "survey" -> Keep(t, [Cleared(t) EXCEPT !.seen = visible']) /\ GoOn(t)
         \* Under OPEN_SNAPSHOTS_ONLY, an old version can only be had from a snapshot that has it open.
         [] Op(t).name = "scanAt" -> /\ Keep(t, Cleared(t))
                                     /\ IF OpenOnly /\ Op(t).version # visible' THEN Then(t, <<"Join">>) ELSE GoOn(t)
         [] OTHER -> Keep(t, [Cleared(t) EXCEPT !.version = visible']) /\ GoOn(t)
    /\ UNCHANGED <<tree, clock, mark, memory, call>>

-----------------------------------------------------------------------------
(* Reading a snapshot. A range scan is a depth-first walk of the B+-tree of one version. *)

\* Finds the root of its version in root*. It does so once, while it is pinned.
FindRoot(t) ==
    /\ At(t, "FindRoot")
    /\ LET root == Max({v \in DOMAIN rootStar : v <= Chosen(t)})
           top == rootStar[root].node
       IN  Keep(t, [local[t] EXCEPT !.root = root, !.top = top, !.pending = <<top>>])
    /\ GoOn(t)
    /\ IF Reclaiming THEN UNCHANGED call ELSE Open(t)   \* with a registry, it is open once it is registered
    /\ UNCHANGED <<tree, time, memory>>

\* Reads a node's status, and looks for its key among the entries that existed at its version.
DescendInSnapshot(t) ==
    /\ At(t, "Visit") /\ Op(t).name = "snapshotGet"
    /\ LET node == nodes[Head(local[t].pending)]
           count == CountAt(node, call[t].version)
       IN  IF node.level > 0
           THEN /\ Keep(t, [local[t] EXCEPT !.pending = <<FindChild(node, count, Op(t).key).child>>])
                /\ UNCHANGED <<plan, call>>
           ELSE /\ Answer(t, [version |-> call[t].version, value |-> Lookup(node, count, Op(t).key)])
                /\ Then(t, CloseAndReturn)
                /\ UNCHANGED local
    /\ UNCHANGED <<tree, time, memory>>

\* A node that a visit looks at besides its own. There is none.
AlsoTouched(node, version) == Nil

\* Reads the status of the next node, and takes the entries that were live at its version.
Visit(t) ==
    /\ At(t, "Visit") /\ Op(t).name # "snapshotGet"
    /\ LET op == Op(t)
           n == Head(local[t].pending)
           live == Live(nodes[n], CountAt(nodes[n], call[t].version))
           children == IF nodes[n].level = 0 THEN <<>>
                       ELSE SelectSeq(live, LAMBDA e : op.from < e.high /\ e.low < op.to)
           records == IF nodes[n].level > 0 THEN <<>>
                      ELSE SelectSeq(live, LAMBDA e : op.from <= e.key /\ e.key < op.to)
       IN  Keep(t, [local[t] EXCEPT
                       !.node = n, !.child = AlsoTouched(nodes[n], call[t].version),
                       !.pending = [i \in DOMAIN children |-> children[i].child] \o Tail(@),
                       !.rows = @ \o [i \in DOMAIN records |-> <<records[i].key, records[i].value>>]])
    /\ IF local'[t].pending # <<>> THEN UNCHANGED <<plan, call>>
       ELSE /\ Answer(t, [version |-> call[t].version, rows |-> local'[t].rows])
            /\ Then(t, CloseAndReturn)
    /\ UNCHANGED <<tree, time, memory>>
=============================================================================
