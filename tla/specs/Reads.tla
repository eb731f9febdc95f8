-------------------------------- MODULE Reads --------------------------------
(* Point queries, snapshots and range scans (sections 4.3 and 5). No step here latches or restarts.
   Read it beside Reads.java, Queries.java and RangeQuery.java. *)
EXTENDS TreeState

GetPlan == TakeSeat \o <<"ReadRoot", "Descend">>
OpenAndScan == <<"Register", "Unpin", "FindRoot", "Visit">>

\* Pin first and choose the version second, or it could be reclaimed before anyone knows that it is needed.
SnapshotPlan == TakeSeat \o FindWatermark \o OpenAndScan
SnapshotAtPlan == <<"CheckIssued", "Pin", "VetoSurvey">> \o FindWatermark \o OpenAndScan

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

\* Reads the clock, to see whether the version that it asks for exists.
CheckIssued(t) ==
    /\ At(t, "CheckIssued")
    /\ IF Op(t).version <= clock
       THEN Keep(t, [local[t] EXCEPT !.seen = Op(t).version]) /\ GoOn(t) /\ UNCHANGED call
       ELSE Answer(t, [refused |-> "unissued"]) /\ Then(t, <<"Return">>) /\ UNCHANGED local
    /\ UNCHANGED <<tree, time, memory>>

\* Reads one writer's mark.
ReadMark(t) ==
    /\ At(t, "ReadMark")
    /\ Keep(t, [local[t] EXCEPT !.seen = Min({@, mark[Seats[local[t].seat]]}), !.seat = @ + 1]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

Open(t, version) == call' = [call EXCEPT ![t] = Map!Opened(Op(t), version)] /\ Keep(t, Cleared(t)) /\ GoOn(t)

\* Raises the visible version to its watermark, if that is higher.
\* In Java this is a loop around a CAS, which Watermark.tla takes step by step.
RaiseVisible(t) ==
    /\ At(t, "RaiseVisible")
    /\ visible' = Max({visible, local[t].seen})
    /\ CASE Op(t).name = "scan" -> Open(t, visible')
         [] Op(t).name = "scanAt" ->
               IF Op(t).version <= visible' THEN Open(t, Op(t).version)
               ELSE Then(t, FindWatermark \o Tail(plan[t])) /\ Keep(t, Cleared(t)) /\ UNCHANGED call
         [] Op(t).name = "survey" ->
               Keep(t, [Cleared(t) EXCEPT !.seen = visible']) /\ GoOn(t) /\ UNCHANGED call
    /\ UNCHANGED <<tree, clock, mark, memory>>

-----------------------------------------------------------------------------
(* The range scan: a depth-first walk of the B+-tree of one version. *)

\* Finds the root of its version in root*.
FindRoot(t) ==
    /\ At(t, "FindRoot")
    /\ LET root == Max({v \in DOMAIN rootStar : v <= call[t].version})
       IN  Keep(t, [Cleared(t) EXCEPT !.root = root, !.pending = <<rootStar[root].node>>])
    /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Reads the status of the next node, and takes the entries that were live at its version.
Visit(t) ==
    /\ At(t, "Visit")
    /\ LET op == Op(t)
           n == Head(local[t].pending)
           live == Live(nodes[n], CountAt(nodes[n], call[t].version))
           children == IF nodes[n].level = 0 THEN <<>>
                       ELSE SelectSeq(live, LAMBDA e : op.from < e.high /\ e.low < op.to)
           records == IF nodes[n].level > 0 THEN <<>>
                      ELSE SelectSeq(live, LAMBDA e : op.from <= e.key /\ e.key < op.to)
       IN  Keep(t, [local[t] EXCEPT
                       !.node = n,
                       !.pending = [i \in DOMAIN children |-> children[i].child] \o Tail(@),
                       !.rows = @ \o [i \in DOMAIN records |-> <<records[i].key, records[i].value>>]])
    /\ IF local'[t].pending # <<>> THEN UNCHANGED <<plan, call>>
       ELSE /\ Answer(t, [version |-> call[t].version, rows |-> local'[t].rows])
            /\ Then(t, <<"Deregister", "Return">>)
    /\ UNCHANGED <<tree, time, memory>>
=============================================================================
