-------------------------------- MODULE Reads --------------------------------
(* Point queries, snapshots and range scans (sections 4.3 and 5). No step here latches or restarts.
   Read it beside Reads.java, Snapshots.java, Queries.java and RangeQuery.java. *)
EXTENDS TreeState

GetPlan == TakeSeat \o <<"ReadRoot", "Descend">>

\* Pin first and choose the version second, or it could be reclaimed before anyone knows that it is needed.
SnapshotPlan == TakeSeat \o FindWatermark \o OpenAndRead
FreshSnapshotPlan == <<"ReadWanted">> \o FindWatermark \o SnapshotPlan
SnapshotAtPlan == <<"CheckIssued">> \o (IF OpenOnly THEN TakeSeat ELSE <<"ReadHorizon", "Pin", "LimitSurvey">>)
                  \o FindWatermark \o OpenAndRead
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
(* Choosing a version. Watermark.tla explains these steps. *)

\* Reads the clock, to learn which version to wait for.
ReadWanted(t) ==
    /\ At(t, "ReadWanted")
    /\ Keep(t, [local[t] EXCEPT !.wanted = clock]) /\ GoOn(t) /\ BeginIfIdle(t)
    /\ UNCHANGED <<tree, time, memory>>

IsIssued(version) == version <= clock

\* Reads the clock, to see whether the version that it asks for exists.
CheckIssued(t) ==
    /\ At(t, "CheckIssued")
    /\ IF IsIssued(Op(t).version)
       THEN /\ Keep(t, [local[t] EXCEPT !.wanted = IF OpenOnly THEN Nil ELSE Op(t).version])
            /\ GoOn(t) /\ BeginIfIdle(t)
       ELSE /\ call' = [call EXCEPT ![t] = Map!Done(Map!Running(Op(t)), [refused |-> "unissued"])]
            /\ Then(t, <<"Return">>) /\ UNCHANGED local
    /\ UNCHANGED <<tree, time, memory>>

\* Reads one writer's mark.
ReadMark(t) ==
    /\ At(t, "ReadMark")
    /\ Keep(t, [local[t] EXCEPT !.seen = Min({@, mark[Seats[local[t].seat]]}), !.seat = @ + 1]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

Raised(t) == Max({visible, local[t].seen})
LookAgain(t, wanted) == Then(t, FindWatermark \o Tail(plan[t])) /\ Keep(t, [Cleared(t) EXCEPT !.wanted = wanted])

\* Raises the visible version to its watermark, if that is higher.
\* In Java this is a loop around a CAS, which Watermark.tla takes step by step.
RaiseVisible(t) ==
    /\ At(t, "RaiseVisible")
    /\ visible' = Raised(t)
    /\ IF local[t].wanted > visible' THEN LookAgain(t, local[t].wanted)
       ELSE IF local[t].wanted # Nil THEN Keep(t, Cleared(t)) /\ GoOn(t)
       ELSE CASE Op(t).name = "survey" -> Keep(t, [Cleared(t) EXCEPT !.seen = visible']) /\ GoOn(t)
              \* Under OPEN_SNAPSHOTS_ONLY, an old version can only be had from a snapshot that has it open.
              [] Op(t).name = "scanAt" -> IF Op(t).version >= visible' THEN LookAgain(t, Op(t).version)
                                          ELSE Keep(t, Cleared(t)) /\ Then(t, <<"Join">>)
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
