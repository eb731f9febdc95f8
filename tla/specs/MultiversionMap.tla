--------------------------- MODULE MultiversionMap ---------------------------
(* What is promised. There are no nodes or latches here: the map is the set of its writes.
   The tree is right if everything it does is also allowed by this module, which is called refinement.
   Each of the eight guarantees is named in a comment on the line that states it.

   New to TLA+?  An action is a condition on two states: x is a variable before the step and x' after it.
   [f EXCEPT ![k] = v] is f with one entry changed, and in v the sign @ stands for the old entry. *)
EXTENDS Operations

CONSTANTS
    Threads, Ops, Versions,
    Retention   \* "ALL_VERSIONS", "OPEN_SNAPSHOTS" or "OPEN_SNAPSHOTS_ONLY"

VARIABLES
    log,        \* the applied writes, as records [version, key, value]
    visible,    \* no write will ever be added at this version or below
    call        \* for each thread, how far its current call has come

vars == <<log, visible, call>>

Idle == [stage |-> "idle"]
Applied == {w.version : w \in log}

\* The oldest version that a snapshot may get if it is asked for now. That has every write which has returned.
Owed(op) == IF IsSnapshot(op) /\ op.name # "scanAt" THEN Max({visible} \cup Applied) ELSE 0

Running(op) == [stage |-> "running", op |-> op, before |-> IF IsSnapshot(op) THEN {} ELSE Applied, owed |-> Owed(op)]
Opened(op, version) == [stage |-> "open", op |-> op, version |-> version]
Done(c, result) == [stage |-> "done", op |-> c.op, result |-> result]

WritesTo(key) == {w \in log : w.key = key}

ValueAt(key, version) ==
    LET past == {w \in WritesTo(key) : w.version <= version}
    IN  IF past = {} THEN Absent ELSE (CHOOSE w \in past : \A u \in past : u.version <= w.version).value

\* The pairs <<key, value>> of one version.
RowsAt(version) == {row \in {<<w.key, ValueAt(w.key, version)>> : w \in log} : row[2] # Absent}

InKeyOrder(rows) ==
    [i \in 1..Cardinality(rows) |-> CHOOSE row \in rows : Cardinality({r \in rows : r[1] <= row[1]}) = i]

\* Every value that the key has had since the call began.
ValuesDuring(c) ==
    LET atStart == Max({0} \cup ({w.version : w \in WritesTo(c.op.key)} \cap c.before))
    IN  {ValueAt(c.op.key, atStart)} \cup {w.value : w \in {u \in WritesTo(c.op.key) : u.version > atStart}}

Becomes(t, c) == call' = [call EXCEPT ![t] = c]
Answers(t, result) == Becomes(t, Done(call[t], result))

-----------------------------------------------------------------------------
Init == /\ \A w \in log : w.version <= visible
        /\ call = [t \in Threads |-> Idle]

\* Begins a call.
Begin(t) ==
    /\ call[t] = Idle
    /\ UNCHANGED <<log, visible>>
    /\ \E op \in Ops : Becomes(t, Running(op))

\* Applies its write. Versions need not be applied in order, except for those of one key.
Apply(t) ==
    /\ call[t].stage = "running" /\ IsWrite(call[t].op)
    /\ UNCHANGED visible
    /\ LET op == call[t].op
           previous == ValueAt(op.key, Infinity)
       IN  /\ Applies(op, previous)
           /\ \E v \in Versions :
                 /\ v > visible                                 \* snapshot-future
                 /\ \A w \in log : v # w.version                \* unique-version
                 /\ \A u \in call[t].before : v > u             \* version-order
                 /\ \A w \in WritesTo(op.key) : v > w.version   \* write-result
                 /\ log' = log \cup {[version |-> v, key |-> op.key, value |-> op.value]}
                 /\ Answers(t, [version |-> v, previous |-> previous])

\* Answers a get, or rejects a write, with a value that the key had at some moment of the call.
Read(t) ==
    /\ call[t].stage = "running" /\ ~IsSnapshot(call[t].op)
    /\ UNCHANGED <<log, visible>>
    /\ \E found \in ValuesDuring(call[t]) :                     \* read
          IF call[t].op.name = "get" THEN Answers(t, [value |-> found])
          ELSE ~Applies(call[t].op, found) /\ Answers(t, [version |-> 0, previous |-> found])

\* Makes more versions visible.
Reveal == UNCHANGED <<log, call>> /\ visible' \in Versions /\ visible' > visible

\* Opens a snapshot of a visible version. What it is owed includes all that earlier snapshots can have been given.
Open(t) ==
    /\ call[t].stage = "running" /\ IsSnapshot(call[t].op)
    /\ UNCHANGED <<log, visible>>
    /\ \E v \in call[t].owed..visible :                         \* snapshot-monotone and snapshot-stale
          /\ call[t].op.name = "scanAt" => v = call[t].op.version
          /\ Becomes(t, Opened(call[t].op, v))

\* Refuses a snapshotAt at once, since no write or snapshot has got as far as its version.
RefuseUnissued(t) ==
    /\ call[t] = Idle
    /\ UNCHANGED <<log, visible>>
    /\ \E op \in Ops : /\ op.name = "scanAt" /\ op.version > Max({visible} \cup Applied)
                       /\ Becomes(t, Done(Running(op), [refused |-> "unissued"]))

OpenVersions == {call[t].version : t \in {u \in Threads : call[u].stage = "open"}}

IsKept(v) == \/ v >= visible
             \/ Retention = "ALL_VERSIONS"
             \/ Retention = "OPEN_SNAPSHOTS" /\ \E open \in OpenVersions : open <= v
             \/ v \in OpenVersions

\* Refuses a snapshotAt, at a moment when the retention does not promise to keep its version.
RefuseReclaimed(t) ==
    /\ call[t].stage = "running" /\ call[t].op.name = "scanAt" /\ ~IsKept(call[t].op.version)
    /\ UNCHANGED <<log, visible>>
    /\ Answers(t, [refused |-> "reclaimed"])

\* Reads exactly what its snapshot's version holds. "\E rows \in {e}" gives e a name, which TLC works out only once.
ReadSnapshot(t) ==
    /\ call[t].stage = "open"
    /\ UNCHANGED <<log, visible>>
    /\ LET op == call[t].op
           v == call[t].version                                 \* scan-content
       IN  IF op.name = "snapshotGet" THEN Answers(t, [version |-> v, value |-> ValueAt(op.key, v)])
           ELSE \E rows \in {{row \in RowsAt(v) : op.from <= row[1] /\ row[1] < op.to}} :
                   Answers(t, [version |-> v, rows |-> InKeyOrder(rows)])

\* Returns its result.
Return(t) == call[t].stage = "done" /\ Becomes(t, Idle) /\ UNCHANGED <<log, visible>>

Step(t) == \/ Begin(t) \/ Apply(t) \/ Read(t) \/ Return(t)
           \/ Open(t) \/ RefuseUnissued(t) \/ RefuseReclaimed(t) \/ ReadSnapshot(t)

Next == Reveal \/ \E t \in Threads : Step(t)

\* [][Next]_vars says that every step is a Next step, or else changes none of vars.
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* What a visible version holds never changes.
SnapshotsNeverChange == [][\A v \in Versions : v <= visible => RowsAt(v)' = RowsAt(v)]_vars

\* Replayed in version order, the log deletes only keys that are present.
DeletesFindTheirKey == \A w \in log : w.value = Absent => ValueAt(w.key, w.version - 1) # Absent

\* To check this module alone: an empty map and a few operations.
FromEmpty == log = {} /\ visible = 0 /\ Spec
FewOps == {Put(1, 1), Insert(2, 2), Delete(1), Get(1), ScanAll, ScanAt(1, 1, 2)}

\* A write has yet to return, although one with a later version has.
Unreturned == {call[t].result.version : t \in {u \in Threads : call[u].stage = "done" /\ IsWrite(call[u].op)}}
AppliedOutOfOrder == \E v \in Unreturned \cap Applied, later \in Applied \ Unreturned : v < later
=============================================================================
