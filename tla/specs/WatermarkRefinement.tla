------------------------- MODULE WatermarkRefinement -------------------------
(* Tree issues versions and makes them visible as Watermark says. Whoever works out a watermark is one of its readers,
   be that for a snapshot, a wait or a survey. Refinement.tla explains the method. *)
EXTENDS Refinement

VARIABLES
    origin,     \* the last version of the setup, which is Watermark's version 0
    now, marks, shown, committed, phase, notes, history
small == <<now, marks, shown, committed, phase, notes, history>>

Small == INSTANCE Watermark WITH clock <- now, mark <- marks, visible <- shown, pc <- phase, local <- notes,
                                 Readers <- Threads \ Writers, FreshReaders <- Readers, LastVersion <- 40

Shifted(version) == IF version = Infinity THEN Small!None ELSE version - origin
IsFreshWait(t) == Op(t).name = "freshScan" /\ local[t].wanted # Nil

\* Where a thread of Watermark goes, step by step, when the tree's takes one.
Phases(t) ==
    CASE At(t, "ReadClock") -> IF t \in Writers THEN <<"announce">> ELSE <<"marks">>
      [] At(t, "AnnounceMark") -> <<"newVersion">>
      [] At(t, "NewVersion") -> <<"commit">>
      [] Doing(t) \in {"CommitRecord", "CommitChildren", "CommitRoot"} -> <<"clear">>
      [] At(t, "ClearMark") -> <<"idle">>
      [] At(t, "ReadWanted") -> <<"clock">>
      [] At(t, "ReadMark") -> IF Doing(t)' = "ReadMark" THEN <<"marks">> ELSE <<"load">>
      [] At(t, "RaiseVisible") ->
            (IF visible' > visible THEN <<"raise">> ELSE <<>>)
            \o IF IsFreshWait(t) /\ local[t].wanted > visible' THEN <<"clock">> ELSE <<"return", "idle">>
      [] OTHER -> <<>>

Agree ==
    /\ now = Shifted(clock) /\ shown = Shifted(visible) /\ marks = [w \in Writers |-> Shifted(mark[w])]
    /\ committed = 1..now \ {Shifted(local[w].version) : w \in {v \in Writers : local[v].version # Nil}}
    /\ \A t \in Threads \ Writers :
          /\ Doing(t) \in {"ReadMark", "RaiseVisible"} =>
                notes[t].version = Shifted(local[t].seen) /\ notes[t].unread = SeatsFrom(t) \cap Writers
          /\ local[t].version # Nil => Shifted(local[t].version) <= history.snapshot
    /\ history.snapshot <= shown

\* A snapshot that the tree has just chosen is the one that Watermark returns.
ReturnsTheSame(t) == phase[t] = "return" /\ local[t].version # Nil => notes[t].version = Shifted(local[t].version)

\* Takes a step of the tree.
Lead(t) == /\ TreeLeads(t) /\ UNCHANGED <<origin, small>>
           /\ \E phases \in {Phases(t)} : due' = [i \in DOMAIN phases |-> <<t, phases[i]>>]

\* Follows with a step of Watermark.
Follow == /\ TreeWaits /\ UNCHANGED origin
          /\ \E t \in {Head(due)[1]} :
                /\ IF t \in Writers THEN Small!BeginWrite(t) \/ Small!GoOnWriting(t)
                   ELSE ReturnsTheSame(t) /\ Small!Read(t)
                /\ phase'[t] = Head(due)[2]
          /\ due' = <<>> => Agree'

Both == /\ StartRace /\ origin = clock /\ Small!Init
        /\ [][\/ \E t \in Threads : Lead(t)
              \/ Follow
              \/ BothAreDone /\ UNCHANGED <<origin, small>>]_<<vars, due, small>>

\* Watermark can follow each step of the tree, and then has the same clock, marks, commits and snapshots.
Refines == IF due = <<>> THEN Agree ELSE ENABLED Follow

CommittedOutOfOrder == Small!CommittedOutOfOrder
=============================================================================
