------------------------------- MODULE Horizon -------------------------------
(* The pins, the registry and the survey of Reclamation.tla, without the tree.

   All that matters of a dead node is its life: it belongs to the versions from its birth up to its death. An entry of
   root* belongs to no snapshot, so its birth counts as its death. A thread here has one call or one snapshot at a time,
   so a program's thread with several snapshots is several of them. *)
EXTENDS Integers

CONSTANTS
    Threads, Versions,
    NoLimit,
    OpenOnly    \* whether the retention is OPEN_SNAPSHOTS_ONLY

VARIABLES
    visible, horizon, limit,
    pc,         \* for each thread, what it does next
    local,      \* for each thread: its pin, the version of its snapshot, and the floor that Reaches explains
    survey      \* the keeper's next step, the lowest version that it has found needed, and the seats yet to read

threads == <<pc, local>>
vars == <<visible, horizon, limit, threads, survey>>

Lower(a, b) == IF a < b THEN a ELSE b
Higher(a, b) == IF a > b THEN a ELSE b

IsSeated(t) == pc[t] \in {"limit", "refused", "walk", "handOver"}
IsWalking(t) == pc[t] \in {"walk", "handOver"}
IsRegistered(t) == pc[t] \in {"handOver", "open"}

Blank == [pin |-> 0, floor |-> 0, version |-> 0]
NoSurvey == [step |-> "begin", needed |-> 0, unread |-> {}]
Move(t, next, locals) == pc' = [pc EXCEPT ![t] = next] /\ local' = [local EXCEPT ![t] = locals]
OnlyMove(t, next, locals) == Move(t, next, locals) /\ UNCHANGED <<visible, horizon, limit, survey>>

Init == /\ visible \in Versions /\ horizon = visible /\ limit = visible
        /\ pc = [t \in Threads |-> "idle"] /\ local = [t \in Threads |-> Blank]
        /\ survey = NoSurvey

\* Makes more versions visible.
Reveal == visible' \in Versions /\ visible' > visible /\ UNCHANGED <<horizon, limit, threads, survey>>

-----------------------------------------------------------------------------
\* Reads the visible version.
ReadVisible(t) == pc[t] = "idle" /\ OnlyMove(t, "pin", [Blank EXCEPT !.pin = visible])

\* Pins what it has read. From here on it can reach nothing that is dead at the version which is visible by now.
Pin(t) == pc[t] = "pin" /\ OnlyMove(t, "walk", [local[t] EXCEPT !.floor = visible])

\* Begins a snapshotAt. Its first look at the horizon only saves a pin, so any version may come through.
AskFor(t) ==
    /\ pc[t] = "idle" /\ ~OpenOnly
    /\ \E v \in Versions : OnlyMove(t, "pinOld", [Blank EXCEPT !.pin = v, !.floor = v])

\* Pins the version that it asks for.
PinOld(t) == pc[t] = "pinOld" /\ OnlyMove(t, "limit", local[t])

Limited(v) == Lower(limit, v)

\* Checks the horizon and limits the survey, in one step.
LimitSurvey(t) ==
    /\ pc[t] = "limit"
    /\ IF local[t].pin < horizon THEN Move(t, "refused", local[t]) /\ UNCHANGED limit
       ELSE Move(t, "walk", local[t]) /\ limit' = Limited(local[t].pin)
    /\ UNCHANGED <<visible, horizon, survey>>

\* Registers a snapshot of any version that its pin protects.
Register(t) ==
    /\ pc[t] = "walk"
    /\ \E v \in local[t].floor..visible : OnlyMove(t, "handOver", [local[t] EXCEPT !.version = v])

CanBeJoined(v) == \E u \in Threads : IsRegistered(u) /\ local[u].version = v
Joined(t, v) == [local[t] EXCEPT !.version = v]

\* Joins an open snapshot. That keeps the version in the registry from this step on.
Join(t) ==
    /\ pc[t] = "walk" /\ OpenOnly
    /\ \E v \in Versions : CanBeJoined(v) /\ OnlyMove(t, "handOver", Joined(t, v))

\* Leaves its seat.
Unpin(t) ==
    /\ pc[t] \in {"walk", "refused", "handOver"}
    /\ OnlyMove(t, IF IsRegistered(t) THEN "open" ELSE "idle", [Blank EXCEPT !.version = local[t].version])

\* Closes its snapshot.
Close(t) == pc[t] = "open" /\ OnlyMove(t, "idle", Blank)

-----------------------------------------------------------------------------
OnlySurvey(next) == survey' = next /\ UNCHANGED <<visible, horizon, limit, threads>>

\* Announces a survey, by lifting the limit.
BeginSurvey ==
    /\ survey.step = "begin"
    /\ limit' = NoLimit /\ survey' = [survey EXCEPT !.step = "visible"]
    /\ UNCHANGED <<visible, horizon, threads>>

\* Starts from the visible version.
TakeVisible == survey.step = "visible" /\ OnlySurvey([step |-> "pins", needed |-> visible, unread |-> Threads])

\* Reads one seat's pin. Any order will do.
ReadPin ==
    /\ survey.step = "pins"
    /\ \E t \in survey.unread :
          OnlySurvey([survey EXCEPT !.needed = IF IsSeated(t) THEN Lower(@, local[t].pin) ELSE @, !.unread = @ \ {t}])

PinsAreRead == survey.step = "pins" /\ survey.unread = {}

\* Reads the oldest version in the registry, or for all that matters any version below that.
ReadOldestSnapshot ==
    /\ PinsAreRead /\ ~OpenOnly
    /\ \E v \in 0..survey.needed : /\ \A t \in Threads : IsRegistered(t) => v <= local[t].version
                                   /\ OnlySurvey([survey EXCEPT !.step = "move", !.needed = v])

\* Moves the horizon, but not past the limit.
MoveHorizon ==
    /\ IF OpenOnly THEN PinsAreRead ELSE survey.step = "move"
    /\ horizon' = Higher(horizon, Lower(survey.needed, limit)) /\ limit' = horizon' /\ survey' = NoSurvey
    /\ UNCHANGED <<visible, threads>>

-----------------------------------------------------------------------------
Step(t) == \/ ReadVisible(t) \/ Pin(t) \/ AskFor(t) \/ PinOld(t) \/ LimitSurvey(t)
           \/ Register(t) \/ Join(t) \/ Unpin(t) \/ Close(t)
Survey == BeginSurvey \/ TakeVisible \/ ReadPin \/ ReadOldestSnapshot \/ MoveHorizon

Next == Reveal \/ Survey \/ \E t \in Threads : Step(t)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
Shows(version, birth, death) == birth <= version /\ version < death

\* What a thread can reach: under a pin whatever dies after its floor, and in a snapshot the nodes of that version.
\* This is a fact about the tree. It is assumed here, and HorizonRefinement.tla has TLC check it.
Reaches(t, birth, death) == \/ IsWalking(t) /\ local[t].floor < death
                            \/ IsRegistered(t) /\ Shows(local[t].version, birth, death)

Keeps(version, birth, death) == birth <= version /\ version < death

IsReusable(birth, death) ==
    /\ death <= horizon
    /\ OpenOnly => \A t \in Threads : IsRegistered(t) => ~Keeps(local[t].version, birth, death)

\* No one can reach a node that may be reused.
NoReuseInReach == \A t \in Threads, birth, death \in Versions : Reaches(t, birth, death) => ~IsReusable(birth, death)

\* A node that may be reused stays so, and therefore out of everyone's reach.
ReusableForGood == [][\A birth, death \in Versions : IsReusable(birth, death) => IsReusable(birth, death)']_vars
=============================================================================
