------------------------- MODULE WatermarkRefinement -------------------------
(* Tree issues versions, overtakes them and makes them visible as Watermark says. The keeper is one of its readers, and
   whatever a writer has latched is the node with that writer's name. Refinement.tla explains the method. *)
EXTENDS Refinement

VARIABLES
    origin,     \* the last version of the setup, which is Watermark's version 0
    now, marks, target, words, shown, committed, phase, notes, history
small == <<now, marks, target, words, shown, committed, phase, notes, history>>

Small == INSTANCE Watermark WITH clock <- now, mark <- marks, status <- words, visible <- shown, pc <- phase,
                                 local <- notes, Nodes <- Writers, Readers <- Threads \ Writers, LastVersion <- 40

Shifted(version) == IF version = Infinity THEN Small!None ELSE version - origin
Holds(w) == HoldsNode(w) \/ HoldsRootStar(w)
IsOvertaken(w) == IF HoldsNode(w) THEN Here(w).status.overtaken ELSE HoldsRootStar(w) /\ rootStar[NewestRoot].overtaken

CommittedVersions ==
    DOMAIN rootStar \cup UNION {{nodes[n].entries[i].version : i \in nodes[n].base + 1..nodes[n].status.count}
                                : n \in DOMAIN nodes}

\* Where a thread of Watermark goes, step by step, when the tree's takes one.
Phases(t) ==
    CASE Doing(t) \in {"LatchLeaf", "LatchParent", "LatchRootStar"} /\ Holds(t)' -> <<"clock">>
      [] At(t, "ReadClock") -> IF t \in Writers THEN <<"announce">> ELSE <<"marks">>
      [] At(t, "AnnounceMark") -> <<"newVersion">>
      [] At(t, "NewVersion") -> <<"commit">>
      [] Doing(t) \in {"CommitRecord", "CommitChildren", "CommitRoot"} ->
            IF Commits(t) THEN <<"clear">> ELSE <<"clearBit", "clock">>
      [] Doing(t) \in {"ClearMark", "UnlatchParent"} -> <<"idle">>
      [] At(t, "ReadMark") -> IF Doing(t)' = "Overtake" THEN <<"target">> ELSE <<"marks">>
      [] At(t, "Overtake") -> IF Holds(Rival(t)) THEN <<"status", "overtake", "marks">> ELSE <<"status", "marks">>
      [] At(t, "RaiseVisible") ->
            (IF visible' > visible THEN <<"raise">> ELSE <<>>) \o IF t = "keeper" THEN <<"idle">> ELSE <<"return", "idle">>
      [] OTHER -> <<>>

Agree ==
    /\ now = Shifted(clock) /\ shown = Shifted(visible) /\ marks = [w \in Writers |-> Shifted(mark[w])]
    /\ committed = {Shifted(v) : v \in {u \in CommittedVersions : u > origin}}
    /\ \A w \in Writers : (words[w].holder = w) = Holds(w) /\ words[w].overtaken = IsOvertaken(w)
    /\ \A t \in Threads \ Writers :
          /\ Doing(t) \in {"ReadMark", "Overtake", "RaiseVisible"} =>
                /\ notes[t].version = Shifted(local[t].seen) /\ notes[t].survey = (t = "keeper")
                /\ notes[t].unread = (SeatsFrom(t) \cap Writers) \ IF At(t, "Overtake") THEN {Rival(t)} ELSE {}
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
                /\ IF t \in Writers THEN Small!Latch(t) \/ Small!GoOnWriting(t)
                   ELSE ReturnsTheSame(t) /\ Small!Read(t)
                /\ phase'[t] = Head(due)[2]
          /\ due' = <<>> => Agree'

Both == /\ StartRace /\ origin = clock /\ target = [w \in Writers |-> w] /\ Small!Init
        /\ [][\/ \E t \in Threads : Lead(t)
              \/ Follow
              \/ BothAreDone /\ UNCHANGED <<origin, small>>]_<<vars, due, small>>

\* Watermark can follow each step of the tree, and then has the same clock, marks, commits and snapshots.
Refines == IF due = <<>> THEN Agree ELSE ENABLED Follow

CommittedOutOfOrder == Small!CommittedOutOfOrder
=============================================================================
