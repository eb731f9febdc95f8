------------------------------ MODULE TreeState ------------------------------
(* The variables of the concurrent tree, and how its threads move. Tree.tla puts the whole together.

   Each thread has a plan: the names of the steps that it will take next. A step makes at most one access that
   another thread can race with. It then either goes on with the plan, or decides on a new one. *)
EXTENDS Sequential

\* A record [setup, work, retention], with the writes that prepare the tree and for each thread its operations.
CONSTANT Scenario

Threads == DOMAIN Scenario.work
Writers == Threads \cap {"w1", "w2", "w3"}
Readers == Threads \cap {"r1", "r2"}

\* Writers and readers each have a seat, where others can read their pin and their mark.
Seats == SelectSeq(<<"w1", "w2", "w3", "r1", "r2">>, LAMBDA t : t \in Threads)

\* Only a scenario with a keeper reclaims nodes. The others leave out the steps that serve nothing else.
Reclaiming == "keeper" \in Threads
ReclamationSteps == {"ReadVisible", "Pin", "Unpin", "Bury", "Register", "Deregister", "ReadHorizon", "LimitSurvey"}

\* Two operations that are no calls of the map. compact() seals leaves, and then makes writes that are rejected.
Survey == [name |-> "survey"]
SealLeafOf(key) == [name |-> "seal", key |-> key]

VARIABLES
    nodes,      \* by name
    rootStar,   \* root*: for each version at which the root changed, [node, latched, overtaken]
    clock,      \* the last version issued
    mark,       \* for each writer, a version below the one it has in flight, or Infinity
    visible,    \* every version up to this one is committed, or never will be
    pin,        \* for each seat, the version that its operation keeps from being reclaimed, or Infinity
    registry,   \* for each reader, the version of its open snapshot, or Infinity
    guest,      \* for each reader, [host, version]: whose snapshot it has joined, and keeps in the registry
    horizon,    \* [version, limit]: from where on all versions are kept, and how far a survey may move that
    graveyard,  \* the dead nodes and entries of root*, as records [name, death]
    retention,  \* never changes; it is a variable so that one run of the link can try several
    plan,       \* for each thread, its next steps
    local,      \* for each thread, its local variables
    log, call   \* as in MultiversionMap: what has been applied, and what each caller is told

tree == <<nodes, rootStar, log>>
time == <<clock, mark, visible>>
leases == <<registry, guest>>
memory == <<pin, leases, horizon, graveyard, retention>>
vars == <<tree, time, memory, plan, local, call>>

\* Map!X is the X of MultiversionMap, on the variables here of the same names. No scenario gets beyond version 8 B.
AllOps == UNION {Elements(Scenario.work[t]) : t \in Threads}
Map == INSTANCE MultiversionMap WITH Ops <- {op \in AllOps : IsCall(op)}, Versions <- 0..8 * B,
                                     Retention <- IF Reclaiming THEN Scenario.retention ELSE "ALL_VERSIONS"

OpenOnly == retention = "OPEN_SNAPSHOTS_ONLY"

Nil == -1

Blank(todo) ==
    [todo |-> todo,                             \* the current operation and those to come
     root |-> Nil,                              \* the entry of root* that the traversal began with
     node |-> Nil, status |-> Status(0, 0),     \* where it stands, and its one reading of that node's status
     child |-> Nil, merge |-> FALSE,            \* in a repair: the unsafe child, and whether it needs a merge
     sibling |-> Nil, siblingStatus |-> Status(0, 0),
     version |-> Nil,                           \* the version that it has in flight, or has chosen for a snapshot
     top |-> Nil,                               \* the root node of its snapshot
     dead |-> <<>>,                             \* what it has yet to bury
     seen |-> Nil, seat |-> 1,                  \* a version that it has read, and the seat that it reads next
     pending |-> <<>>, rows |-> <<>>]           \* in a scan: the nodes yet to visit, and the rows so far

Op(t) == Head(local[t].todo)
Cleared(t) == Blank(local[t].todo)

NewestRoot == Max(DOMAIN rootStar)
RootEntry(node) == [node |-> node, latched |-> FALSE, overtaken |-> FALSE]
RootEntryName(version) == Name(version, 0)

Needed(steps) == IF Reclaiming THEN steps ELSE SelectSeq(steps, LAMBDA step : step \notin ReclamationSteps)

At(t, step) == Head(plan[t]) = step
WillDo(t, steps) == Elements(plan[t]) \cap steps # {}
GoOn(t) == plan' = [plan EXCEPT ![t] = Tail(@)]
Then(t, steps) == plan' = [plan EXCEPT ![t] = Needed(steps)]
Keep(t, locals) == local' = [local EXCEPT ![t] = locals]
Answer(t, result) == call' = [call EXCEPT ![t] = Map!Done(@, result)]

\* For the map, a call begins with the first step whose timing matters. That only makes its promises stronger.
BeginIfIdle(t) ==
    call' = IF call[t] = Map!Idle /\ IsCall(Op(t)) THEN [call EXCEPT ![t] = Map!Running(Op(t))] ELSE call

\* The version of a snapshot that is being opened.
Chosen(t) == IF Op(t).name = "scanAt" THEN Op(t).version ELSE local[t].version
Open(t) == call' = [call EXCEPT ![t] = Map!Opened(Op(t), Chosen(t))]

\* Pieces that several plans share.
TakeSeat == <<"ReadVisible", "Pin">>
LeaveAndReturn == <<"Unpin", "Return">>
TakeVersion == <<"ReadClock", "AnnounceMark", "NewVersion">>
MakeVisible == <<"ReadClock">> \o [i \in 1..Cardinality(Writers) |-> "ReadMark"] \o <<"RaiseVisible">>
OpenAndRead == <<"FindRoot", "Register", "Unpin", "Visit">>
=============================================================================
