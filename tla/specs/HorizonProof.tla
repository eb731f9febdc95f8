----------------------------- MODULE HorizonProof -----------------------------
(* Why no one reaches a reused node, for any number of threads, snapshots and versions, and under both retentions that
   reclaim. XLatchOptProof.tla explains the method. *)
EXTENDS Horizon

ASSUME Versions \subseteq Nat /\ NoLimit \in Nat /\ OpenOnly \in BOOLEAN

Assumed == TRUE

\* The threads that rely on the horizon, and the oldest version that each needs of it.
Claimants == {t \in Threads : IsWalking(t) \/ (pc[t] = "open" /\ ~OpenOnly)}
Claim(t) == IF IsWalking(t) THEN local[t].floor ELSE local[t].version

\* Each variable has its type.
TypeOK == /\ visible \in Nat /\ horizon \in Nat /\ limit \in Nat
          /\ pc \in [Threads -> {"idle", "pin", "pinOld", "limit", "refused", "walk", "handOver", "open"}]
          /\ local \in [Threads -> [pin : Nat, floor : Nat, version : Nat]]
          /\ survey \in [step : {"begin", "visible", "pins", "move"}, needed : Nat, unread : SUBSET Threads]

\* Neither the horizon nor a survey is ahead of the visible version, so neither can pass a call that begins now.
NothingIsAheadOfVisible == horizon <= visible /\ survey.needed <= visible

\* A pin may be stale, but it is never above what its thread needs.
PinCoversTheFloor == \A t \in Threads : /\ pc[t] = "pin" => local[t].pin <= visible
                                        /\ pc[t] \in {"pinOld", "limit", "walk", "handOver"} =>
                                              local[t].pin <= local[t].floor

\* Where snapshots rely on the horizon, the pin protects the version until the registry does.
FloorCoversTheSnapshot == \A t \in Threads : pc[t] = "handOver" /\ ~OpenOnly => local[t].floor <= local[t].version

\* A survey is already below each claim, by what it has read or by its limit, or has yet to read the seat or registry.
SurveyMissesNoClaim ==
    survey.step \in {"pins", "move"} => \A t \in Claimants :
        \/ Lower(survey.needed, limit) <= Claim(t)
        \/ survey.step = "pins" /\ (t \in survey.unread \/ pc[t] = "open")

\* So the horizon never passes a claim.
HorizonRespectsClaims == \A t \in Claimants : horizon <= Claim(t)

Invariant == /\ TypeOK /\ NothingIsAheadOfVisible /\ PinCoversTheFloor /\ FloorCoversTheSnapshot
             /\ SurveyMissesNoClaim /\ HorizonRespectsClaims

Goals == NoReuseInReach /\ ReusableForGood

-----------------------------------------------------------------------------
(* Known faults, as in TreeFaults.tla. Each must leave an obligation open. *)

\* unpinned-writer, for IsSeated
SeatedForASnapshot(t) == pc[t] \in {"limit", "handOver"}

\* late-pin, for Pin
PinWhatWasChosen(t) == pc[t] = "pin" /\ OnlyMove(t, "walk", [local[t] EXCEPT !.floor = local[t].pin])

\* no-veto, for Limited
NotLimited(v) == limit

\* early-reuse, for IsReusable
IsDeadAtVisible(birth, death) == death <= visible

\* root-by-way-back, for Joined
JoinedByWayBack(t, v) == [local[t] EXCEPT !.version = v, !.floor = Lower(@, v)]

\* dead-entry-followed, for Shows
ShowsLaterNodesToo(version, birth, death) == version < death

\* snapshot-in-hole, for CanBeJoined
IsAboveAnOpenVersion(v) == \E u \in Threads : IsRegistered(u) /\ local[u].version <= v

\* kept-from-after-birth, for Keeps
KeepsAfterBirth(version, birth, death) == birth < version /\ version < death
=============================================================================
