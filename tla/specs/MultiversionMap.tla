--------------------------- MODULE MultiversionMap ---------------------------
(* What is promised. There are no nodes or latches here: the map is the set of its writes.
   The tree is right if everything it does is also allowed by this module, which is called refinement.

   New to TLA+?  An action is a condition on two states: x is a variable before the step and x' after it.
   [f EXCEPT ![k] = v] is f with one entry changed, and in v the sign @ stands for the old entry. *)
EXTENDS Operations

CONSTANTS Threads, Ops, Versions

VARIABLES
    log,        \* the applied writes, as records [version, key, value]
    visible,    \* no write will ever be added at this version or below
    call        \* for each thread, how far its current call has come

vars == <<log, visible, call>>

Idle == [stage |-> "idle"]
Running(op) == [stage |-> "running", op |-> op, before |-> {w.version : w \in log}]
Opened(op, version) == [stage |-> "open", op |-> op, version |-> version]
Done(result) == [stage |-> "done", result |-> result]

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

-----------------------------------------------------------------------------
Init == /\ \A w \in log : w.version <= visible
        /\ call = [t \in Threads |-> Idle]

\* Begins a write or a get.
Begin(t) ==
    /\ call[t] = Idle
    /\ UNCHANGED <<log, visible>>
    /\ \E op \in Ops : (IsWrite(op) \/ op.name = "get") /\ Becomes(t, Running(op))

\* Applies its write. Versions need not be applied in order, except for those of one key.
Apply(t) ==
    /\ call[t].stage = "running" /\ IsWrite(call[t].op)
    /\ UNCHANGED visible
    /\ LET op == call[t].op
           previous == ValueAt(op.key, Infinity)
       IN  /\ Applies(op, previous)
           /\ \E v \in Versions :
                 /\ v > visible                                 \* no snapshot ever changes
                 /\ \A w \in log : v # w.version                \* unique-version
                 /\ \A u \in call[t].before : v > u             \* version-order
                 /\ \A w \in WritesTo(op.key) : v > w.version   \* write-result
                 /\ log' = log \cup {[version |-> v, key |-> op.key, value |-> op.value]}
                 /\ Becomes(t, Done([version |-> v, previous |-> previous]))

\* Answers a get, or rejects a write, with a value that the key had at some moment of the call.
Read(t) ==
    /\ call[t].stage = "running"
    /\ UNCHANGED <<log, visible>>
    /\ \E found \in ValuesDuring(call[t]) :
          IF call[t].op.name = "get" THEN Becomes(t, Done([value |-> found]))
          ELSE ~Applies(call[t].op, found) /\ Becomes(t, Done([version |-> 0, previous |-> found]))

\* Makes more versions visible.
Reveal == UNCHANGED <<log, call>> /\ visible' \in Versions /\ visible' > visible

\* Opens a snapshot. Since the visible version only grows, a later snapshot() is never older.
Open(t) ==
    /\ call[t] = Idle
    /\ UNCHANGED log
    /\ visible' \in Versions /\ visible' >= visible
    /\ \E op \in Ops : \/ op.name = "scan" /\ Becomes(t, Opened(op, visible'))
                       \/ op.name = "scanAt" /\ op.version <= visible' /\ Becomes(t, Opened(op, op.version))

\* Refuses a snapshotAt, whose version is not issued yet or is gone.
Refuse(t) ==
    /\ call[t] = Idle
    /\ UNCHANGED <<log, visible>>
    /\ \E why \in {"unissued", "reclaimed"} : Becomes(t, Done([refused |-> why]))

\* Reads exactly the rows of its snapshot's version. "\E rows \in {e}" gives e a name, which TLC works out only once.
ReadRows(t) ==
    /\ call[t].stage = "open"
    /\ UNCHANGED <<log, visible>>
    /\ LET c == call[t]
       IN  \E rows \in {{row \in RowsAt(c.version) : c.op.from <= row[1] /\ row[1] < c.op.to}} :
              Becomes(t, Done([version |-> c.version, rows |-> InKeyOrder(rows)]))

\* Returns its result.
Return(t) == call[t].stage = "done" /\ Becomes(t, Idle) /\ UNCHANGED <<log, visible>>

Step(t) == Begin(t) \/ Apply(t) \/ Read(t) \/ Open(t) \/ Refuse(t) \/ ReadRows(t) \/ Return(t)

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
=============================================================================
