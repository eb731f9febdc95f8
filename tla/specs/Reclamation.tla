----------------------------- MODULE Reclamation -----------------------------
(* When may a dead node be reused (section 6.1)?  Read it beside Horizon.java and Reclaimer.java.

   Every operation pins the visible version. A node that died at that version or before was unlinked by a commit that
   is already complete, so the operation cannot reach it. An open snapshot has its version in the registry instead.
   A survey moves the horizon up to the lowest version that anyone needs, and a node that is dead at the horizon
   is reusable.

   In Java one writer at a time surveys, in the middle of its own write. Here the keeper is a thread of its own, which
   may survey at any moment. Nor is there a step that reuses a node: the property NoReuseInReach treats a node as lost
   from the first moment at which it could be reused. *)
EXTENDS TreeState

\* In this order, because a snapshot's claim moves from the visible version to its pin to the registry.
SurveyPlan == <<"BeginSurvey">> \o FindWatermark \o [i \in DOMAIN Seats |-> "ReadPin"]
              \o <<"ReadOldestSnapshot", "MoveHorizon", "Return">>

Reusable == {grave.name : grave \in {g \in graveyard : g.death <= horizon.version}}

\* Reads the visible version.
ReadVisible(t) ==
    /\ At(t, "ReadVisible")
    /\ Keep(t, [local[t] EXCEPT !.seen = visible]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Pins that version in its seat. The horizon may have passed it meanwhile.
Pin(t) ==
    /\ At(t, "Pin")
    /\ pin' = [pin EXCEPT ![t] = local[t].seen]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, registry, horizon, graveyard, call>>

\* Leaves its seat.
Unpin(t) ==
    /\ At(t, "Unpin")
    /\ pin' = [pin EXCEPT ![t] = Infinity]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, registry, horizon, graveyard, call>>

\* Enters its snapshot in the registry.
Register(t) ==
    /\ At(t, "Register")
    /\ registry' = [registry EXCEPT ![t] = call[t].version]
    /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, horizon, graveyard, local, call>>

\* Closes its snapshot.
Deregister(t) ==
    /\ At(t, "Deregister")
    /\ registry' = [registry EXCEPT ![t] = Infinity]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, horizon, graveyard, call>>

\* Buries something that its commit has killed.
Bury(t) ==
    /\ At(t, "Bury")
    /\ graveyard' = graveyard \cup {Head(local[t].dead)}
    /\ Keep(t, [local[t] EXCEPT !.dead = Tail(@)]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, registry, horizon, call>>

-----------------------------------------------------------------------------
\* Announces a survey.
BeginSurvey(t) ==
    /\ At(t, "BeginSurvey")
    /\ horizon' = [horizon EXCEPT !.surveying = TRUE]
    /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, registry, graveyard, local, call>>

\* Reads one seat's pin.
ReadPin(t) ==
    /\ At(t, "ReadPin")
    /\ Keep(t, [local[t] EXCEPT !.seen = Min({@, pin[Seats[local[t].seat]]}), !.seat = @ + 1]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

OldestSnapshot == Min({Infinity} \cup {registry[r] : r \in Readers})

\* Reads the oldest version in the registry.
ReadOldestSnapshot(t) ==
    /\ At(t, "ReadOldestSnapshot")
    /\ Keep(t, [local[t] EXCEPT !.seen = Min({@, OldestSnapshot})]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Moves the horizon, by a CAS that expects the survey to be still announced.
MoveHorizon(t) ==
    /\ At(t, "MoveHorizon") /\ horizon.surveying
    /\ horizon' = [version |-> Max({horizon.version, local[t].seen}), surveying |-> FALSE]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, registry, graveyard, call>>

\* Finds its survey vetoed, and leaves the horizon where it is.
FailToMoveHorizon(t) ==
    /\ At(t, "MoveHorizon") /\ ~horizon.surveying
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

Vetoed == [horizon EXCEPT !.surveying = FALSE]

\* Checks its version against the horizon.
\* snapshotAt may pin an old version just after a survey has passed its seat, so the same atomic step vetoes the survey.
VetoSurvey(t) ==
    /\ At(t, "VetoSurvey")
    /\ horizon' = Vetoed
    /\ IF Op(t).version >= horizon.version THEN GoOn(t) /\ UNCHANGED call
       ELSE Answer(t, [refused |-> "reclaimed"]) /\ Then(t, LeaveAndReturn)
    /\ UNCHANGED <<tree, time, pin, registry, graveyard, local>>
=============================================================================
