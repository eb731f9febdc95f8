-------------------------- MODULE RepairRefinement --------------------------
(* The writers of Tree latch, copy and replace nodes as Repair says. Refinement.tla explains the method. *)
EXTENDS Refinement

VARIABLES born, alive, parent, safe, latched, stamp, phase, notes
small == <<born, alive, parent, safe, latched, stamp, phase, notes>>

Top == 0    \* root*, as a node
Names == {Top} \cup {Name(version, i) : version \in 0..24, i \in 1..3}

Small == INSTANCE Repair WITH Nodes <- Names, pc <- phase, local <- notes

ChildrenOf(n) == IF n = Top THEN {Root}
                 ELSE IF nodes[n].level = 0 THEN {}
                 ELSE {entry.child : entry \in Elements(Live(nodes[n], nodes[n].status.count))}

LooksSafe(n) == \/ n = Top
                \/ IF \E v \in DOMAIN rootStar : rootStar[v].node = n THEN IsSafeRoot(nodes[n].level, nodes[n].status)
                   ELSE IsSafe(nodes[n].level, nodes[n].status)

Parents(live, old) ==
    [n \in Names |-> IF n \in live \ {Top} THEN CHOOSE p \in live : n \in ChildrenOf(p) ELSE old[n]]

\* The action of Repair that a writer's step stands for.
Counterpart(w) ==
    CASE At(w, "ReadRoot") /\ IsWrite(Op(w)) -> <<"ReadStatus">>
      [] Doing(w) \in {"ReadRootStatus", "ReadChildStatus", "RereadParent"} ->
            (CASE Doing(w)' \in {"ReadChildStatus", "LatchLeaf"} -> <<"ReadStatus">>
               \* A child that has become the root may be safe as such. Then the writer is bound to lose its CAS.
               [] Doing(w)' \in {"LatchRootStar", "LatchParent"} /\ notes[w].child \notin safe -> <<"FindChildUnsafe">>
               [] OTHER -> <<"Restart">>)
      [] At(w, "LatchLeaf") -> IF tree' = tree THEN <<"Restart">> ELSE <<"LatchLeaf">>
      [] Doing(w) \in {"LatchRootStar", "LatchParent"} -> IF tree' = tree THEN <<"Restart">> ELSE <<"LatchParent">>
      [] Doing(w) \in {"LatchSibling", "Seal"} /\ tree' # tree -> <<Doing(w)>>
      [] At(w, "UnlatchParent") -> <<"Unlatch">>
      [] At(w, "CommitRecord") /\ Commits(w) -> <<"CommitRecord">>
      [] Doing(w) \in {"CommitChildren", "CommitRoot"} /\ Commits(w) -> <<"CommitChildren">>
      [] OTHER -> <<>>

\* Repair allows any new shape, so it is told the tree's.
Reshape == \E live \in {Alive \cup {Top}} :
              /\ alive' = live /\ born' = born \cup live /\ parent' = Parents(live, parent)
              /\ safe' = {n \in born' : LooksSafe(n)}

Take(w, action) == CASE action = "ReadStatus"      -> Small!ReadStatus(w)
                     [] action = "FindChildUnsafe" -> Small!FindChildUnsafe(w)
                     [] action = "Restart"         -> Small!Restart(w)
                     [] action = "LatchLeaf"       -> Small!LatchLeaf(w)
                     [] action = "CommitRecord"    -> Small!CommitRecord(w)
                     [] action = "LatchParent"     -> Small!LatchParent(w)
                     [] action = "LatchSibling"    -> Small!LatchSibling(w)
                     [] action = "Unlatch"         -> Small!Unlatch(w)
                     [] action = "CommitChildren"  -> Reshape /\ Small!CommitChildren(w)
                     [] action = "Seal"            -> Small!Seal(w)

StandsAt(w, n, child) == notes[w].node = n /\ notes[w].child = child

Agree ==
    /\ \A w \in Writers :
          CASE At(w, "ReadRootStatus") -> StandsAt(w, Top, local[w].node)
            [] At(w, "ReadChildStatus") -> StandsAt(w, local[w].node, ChildEntry(w).child)
            [] At(w, "LatchLeaf") -> StandsAt(w, local[w].node, local[w].node)
            [] WillDo(w, {"CommitRecord"}) -> phase[w] = "write" /\ notes[w].node = local[w].node
            [] WillDo(w, {"CommitRoot"}) -> phase[w] = "copy" /\ StandsAt(w, Top, local[w].node)
            [] WillDo(w, {"CommitChildren"}) ->
                  /\ w \in Small!Copiers /\ notes[w].node = local[w].node
                  /\ Small!Copied(w) = {entry.child : entry \in Replaced(w)}
            [] OTHER -> TRUE
    /\ latched = {n \in born : IF n = Top THEN rootStar[NewestRoot].latched ELSE nodes[n].status.latched}
    /\ safe = {n \in born : LooksSafe(n)}
    /\ JustCommitted => alive = Alive \cup {Top}

\* Takes a step of the tree.
Lead(w) == /\ TreeLeads(w) /\ UNCHANGED small
           /\ \E actions \in {Counterpart(w)} : due' = [i \in DOMAIN actions |-> <<w, actions[i]>>]

\* Follows with a step of Repair.
Follow == TreeWaits /\ Take(Head(due)[1], Head(due)[2]) /\ Agree'

Both == /\ StartRace
        /\ born = Alive \cup {Top} /\ parent = Parents(born, [n \in Names |-> Top])
        /\ safe = {n \in born : LooksSafe(n)}
        /\ stamp = [n \in Names |-> 0] /\ notes = [w \in Writers |-> Small!Reading(Top, Top)]
        /\ Small!Init
        /\ [][(\E t \in Threads : Lead(t)) \/ Follow \/ (BothAreDone /\ UNCHANGED small)]_<<vars, due, small>>

\* Repair can follow each step of the tree, and then has the same nodes alive, safe, latched and being copied.
Refines == IF due = <<>> THEN Agree ELSE ENABLED Follow
=============================================================================
