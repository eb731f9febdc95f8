-------------------------- MODULE HorizonRefinement --------------------------
(* Tree pins, registers and surveys as Horizon says. Its threads reach no more than Horizon assumes, and it reuses no
   more than Horizon allows. Refinement.tla explains the method. *)
EXTENDS Refinement

VARIABLES shown, kept, limit, phase, notes, survey
small == <<shown, kept, limit, phase, notes, survey>>

Seated == Writers \cup Readers

Small == INSTANCE Horizon WITH visible <- shown, horizon <- kept, pc <- phase, local <- notes, Threads <- Seated,
                               Versions <- 0..24, NoLimit <- Infinity,
                               OpenOnly <- Scenario.retention = "OPEN_SNAPSHOTS_ONLY"

IsGuest(t) == t \in Readers /\ guest[t] # NoGuest

\* Who takes a step of Horizon when a thread of the tree takes one.
Movers(t) ==
    CASE At(t, "RaiseVisible") -> (IF visible' > visible THEN <<"time">> ELSE <<>>)
                                  \o IF t = "keeper" THEN <<t>> ELSE <<>>
      [] Doing(t) \in {"BeginSurvey", "ReadPin", "ReadOldestSnapshot", "MoveHorizon"} -> <<t>>
      [] Doing(t) \in {"ReadVisible", "Pin", "LimitSurvey", "Deregister"} -> <<t>>
      [] At(t, "Unpin") /\ pin' # pin -> <<t>>
      [] At(t, "ReadHorizon") /\ Doing(t)' = "Pin" -> <<t>>
      [] At(t, "Join") /\ guest' # guest -> <<t>>
      [] At(t, "Register") /\ ~IsGuest(t) -> <<t>>
      [] OTHER -> <<>>

\* The version that a thread has in the registry, as its own or as a guest.
Holds(t) == IF IsGuest(t) THEN guest[t].version ELSE IF t \in Readers THEN registry[t] ELSE Infinity

Graves == graveyard \cup UNION {Elements(local[w].dead) : w \in Writers}
BirthOf(grave) == IF grave.name = RootEntryName(Birth(grave.name)) THEN grave.death ELSE Birth(grave.name)

Agree ==
    /\ shown = visible /\ kept = horizon.version /\ limit = horizon.limit
    /\ \A t \in Seated :
          /\ pin[t] = IF Small!IsSeated(t) THEN notes[t].pin ELSE Infinity
          /\ Holds(t) = IF Small!IsRegistered(t) THEN notes[t].version ELSE Infinity
          /\ At(t, "Pin") => /\ notes[t].pin = local[t].seen
                             /\ phase[t] = IF WillDo(t, {"LimitSurvey"}) THEN "pinOld" ELSE "pin"
    /\ Doing("keeper") \in {"ReadPin", "ReadOldestSnapshot", "MoveHorizon"} =>
          survey.needed = local["keeper"].seen /\ survey.unread = SeatsFrom("keeper")
    /\ \A grave \in Graves :
          /\ grave.name \in Reusable => Small!IsReusable(BirthOf(grave), grave.death)
          /\ \A t \in Seated : grave.name \in InReach(t) => Small!Reaches(t, BirthOf(grave), grave.death)

\* Takes a step of the tree.
Lead(t) == TreeLeads(t) /\ UNCHANGED small /\ due' = Movers(t)

\* Follows with a step of Horizon.
Follow == /\ TreeWaits
          /\ CASE Head(due) = "time" -> shown' = visible /\ Small!Reveal
               [] Head(due) = "keeper" -> Small!Survey
               [] OTHER -> Small!Step(Head(due))
          /\ due' = <<>> => Agree'

Both == /\ StartRace /\ shown = visible /\ Small!Init
        /\ [][(\E t \in Threads : Lead(t)) \/ Follow \/ (BothAreDone /\ UNCHANGED small)]_<<vars, due, small>>

\* Horizon can follow each step of the tree, with the same pins, registry and horizon, and the reach it assumes.
Refines == IF due = <<>> THEN Agree ELSE ENABLED Follow
=============================================================================
