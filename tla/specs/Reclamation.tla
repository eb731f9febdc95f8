----------------------------- MODULE Reclamation -----------------------------
(* When may a dead node be reused (section 6.1)?  Read it beside Horizon.java, Graveyard.java and Snapshots.java.

   Every operation pins the visible version. A node that died at that version or before was unlinked by a commit that
   is already complete, so the operation cannot reach it. An open snapshot has its version in the registry instead.
   A survey moves the horizon up to the lowest version that anyone needs, and a node that is dead at the horizon
   is reusable. Under OPEN_SNAPSHOTS_ONLY the survey ignores the registry, and a node is kept beyond the horizon if
   it was alive at a registered version.

   In Java one writer at a time surveys, in the middle of its own write. Here the keeper is a thread of its own, which
   may survey at any moment. Nor is there a step that reuses a node: the property NoReuseInReach treats a node as lost
   from the first moment at which it could be reused. *)
EXTENDS TreeState

\* In this order, because a snapshot's claim moves from the visible version to its pin to the registry.
SurveyPlan == <<"BeginSurvey">> \o MakeVisible \o [i \in DOMAIN Seats |-> "ReadPin"]
              \o (IF OpenOnly THEN <<>> ELSE <<"ReadOldestSnapshot">>) \o <<"MoveHorizon", "Return">>

NoGuest == [host |-> "none", version |-> Infinity]
Registered == UNION {{registry[r], guest[r].version} : r \in Readers} \ {Infinity}

WasAliveAt(grave, version) == Birth(grave.name) <= version /\ version < grave.death

\* A snapshot knows its root node, so it keeps no entry of root*.
IsKept(grave) == /\ OpenOnly /\ grave.name # RootEntryName(Birth(grave.name))
                 /\ \E version \in Registered : WasAliveAt(grave, version)

Reusable == {grave.name : grave \in {g \in graveyard : g.death <= horizon.version /\ ~IsKept(g)}}

\* Reads the visible version.
ReadVisible(t) ==
    /\ At(t, "ReadVisible")
    /\ Keep(t, [local[t] EXCEPT !.seen = visible]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Pins that version in its seat. The horizon may have passed it meanwhile.
Pin(t) ==
    /\ At(t, "Pin")
    /\ pin' = [pin EXCEPT ![t] = local[t].seen]
    /\ Keep(t, [local[t] EXCEPT !.seen = Nil]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, leases, horizon, graveyard, retention, call>>

HostHasClosed(t) == t \in Readers /\ guest[t].host = "closed"

\* Leaves its seat. If it has joined a snapshot, it lets go of that too.
Unpin(t) ==
    /\ At(t, "Unpin") /\ ~HostHasClosed(t)
    /\ pin' = [pin EXCEPT ![t] = Infinity]
    /\ guest' = IF t \in Readers THEN [guest EXCEPT ![t] = NoGuest] ELSE guest
    /\ Keep(t, [Cleared(t) EXCEPT !.top = local[t].top, !.pending = local[t].pending]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, registry, horizon, graveyard, retention, call>>

\* Enters its snapshot in the registry.
Register(t) ==
    /\ At(t, "Register")
    /\ registry' = [registry EXCEPT ![t] = Chosen(t)]
    /\ Open(t) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, guest, horizon, graveyard, retention, local>>

GuestsOf(t) == {r \in Readers : guest[r].host = t}

\* Closes its snapshot.
Deregister(t) ==
    /\ At(t, "Deregister") /\ GuestsOf(t) = {}
    /\ registry' = [registry EXCEPT ![t] = Infinity]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, guest, horizon, graveyard, retention, call>>

\* Buries something that its commit has killed.
Bury(t) ==
    /\ At(t, "Bury")
    /\ graveyard' = graveyard \cup {Head(local[t].dead)}
    /\ Keep(t, [local[t] EXCEPT !.dead = Tail(@)]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, leases, horizon, retention, call>>

-----------------------------------------------------------------------------
(* The survey. *)

\* Announces a survey, by lifting the limit.
BeginSurvey(t) ==
    /\ At(t, "BeginSurvey")
    /\ horizon' = [horizon EXCEPT !.limit = Infinity]
    /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, leases, graveyard, retention, local, call>>

\* Reads one seat's pin.
ReadPin(t) ==
    /\ At(t, "ReadPin")
    /\ Keep(t, [local[t] EXCEPT !.seen = Min({@, pin[Seats[local[t].seat]]}), !.seat = @ + 1]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

OldestSnapshot == Min({Infinity} \cup Registered)

\* Reads the oldest version in the registry.
ReadOldestSnapshot(t) ==
    /\ At(t, "ReadOldestSnapshot")
    /\ Keep(t, [local[t] EXCEPT !.seen = Min({@, OldestSnapshot})]) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Moves the horizon, but not past the limit.
MoveHorizon(t) ==
    /\ At(t, "MoveHorizon")
    /\ LET version == Max({horizon.version, Min({local[t].seen, horizon.limit})})
       IN  horizon' = [version |-> version, limit |-> version]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, leases, graveyard, retention, call>>

-----------------------------------------------------------------------------
(* snapshotAt under OPEN_SNAPSHOTS: any version from the horizon on. *)

IsGone(version) == version < horizon.version
Refuse(t, steps) == Answer(t, [refused |-> "reclaimed"]) /\ Then(t, steps)

\* Checks its version against the horizon. It has no pin yet, so a call that is refused here holds nothing back.
ReadHorizon(t) ==
    /\ At(t, "ReadHorizon")
    /\ IF IsGone(Op(t).version) THEN Refuse(t, <<"Return">>) /\ UNCHANGED local
       ELSE Keep(t, [local[t] EXCEPT !.seen = Op(t).version]) /\ GoOn(t) /\ UNCHANGED call
    /\ UNCHANGED <<tree, time, memory>>

Limited(version) == [horizon EXCEPT !.limit = Min({@, version})]

\* Checks the horizon again, and limits any survey to its version.
\* It may have pinned an old version just after a survey passed its seat, so the two are one atomic step.
LimitSurvey(t) ==
    /\ At(t, "LimitSurvey")
    /\ IF IsGone(Op(t).version) THEN Refuse(t, LeaveAndReturn) /\ UNCHANGED horizon
       ELSE GoOn(t) /\ UNCHANGED call /\ horizon' = Limited(Op(t).version)
    /\ UNCHANGED <<tree, time, pin, leases, graveyard, retention, local>>

-----------------------------------------------------------------------------
(* snapshotAt under OPEN_SNAPSHOTS_ONLY: an old version must be open. The caller joins that snapshot as its guest,
   which keeps it in the registry until the caller's own is there. With two readers, a host has one guest at most. *)

Hosts(t) == {r \in Readers : registry[r] = Op(t).version}
JoinedPlan == <<"Register", "Unpin", "Visit">>

\* Joins an open snapshot of its version, and takes that one's root.
Join(t) ==
    /\ At(t, "Join")
    /\ \E host \in Hosts(t) :
          /\ guest' = [guest EXCEPT ![t] = [host |-> host, version |-> registry[host]]]
          /\ Keep(t, [local[t] EXCEPT !.top = local[host].top, !.pending = <<local[host].top>>])
    /\ Then(t, JoinedPlan)
    /\ UNCHANGED <<tree, time, pin, registry, horizon, graveyard, retention, call>>

\* Finds no open snapshot of its version.
FailToJoin(t) ==
    /\ At(t, "Join") /\ Hosts(t) = {}
    /\ Refuse(t, LeaveAndReturn)
    /\ UNCHANGED <<tree, time, memory, local>>

\* Closes its snapshot, but leaves it to its guest to take it out of the registry.
CloseUnderGuest(t) ==
    /\ At(t, "Deregister")
    /\ \E r \in GuestsOf(t) : guest' = [guest EXCEPT ![r].host = "closed"]
    /\ registry' = [registry EXCEPT ![t] = Infinity]
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<tree, time, pin, horizon, graveyard, retention, call>>

\* Takes the snapshot that it has joined out of the registry, since its host has closed it.
DeregisterHost(t) ==
    /\ At(t, "Unpin") /\ HostHasClosed(t)
    /\ guest' = [guest EXCEPT ![t] = NoGuest]
    /\ UNCHANGED <<tree, time, pin, registry, horizon, graveyard, retention, plan, local, call>>
=============================================================================
