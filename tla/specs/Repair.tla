------------------------------- MODULE Repair -------------------------------
(* Who may change which node (Algorithms 2 to 4)?  The keys and entries are left out here, and with them the capacity,
   the height and the way down: a writer may turn up at any node that was ever born, dead or alive.

   Root* counts as one more node, whose only child is the root. So replacing the root is a repair like any other.
   Nodes are not reused here. Horizon.tla shows that no one could tell. *)
EXTENDS Integers

CONSTANTS Writers, Nodes

VARIABLES
    born,       \* the nodes that a commit has linked into the tree
    alive,      \* those that no commit has replaced since
    parent,     \* for each live node, the one that points to it; for root*, itself
    safe,       \* the nodes whose status says that they can take one more change
    latched,
    stamp,      \* for each node, how often it has changed; XLatchOpt.tla shows that its status tells as much
    pc, local   \* for each writer, what it does next and its local variables

shape == <<born, alive, parent>>
vars == <<shape, safe, latched, stamp, pc, local>>

Children(n) == {c \in alive : parent[c] = n /\ c # n}

Holders == {w \in Writers : pc[w] \in {"write", "copy", "merge"}}
Copiers == {w \in Writers : pc[w] \in {"copy", "merge"}}
Node(w) == local[w].node
Sibling(w) == IF pc[w] = "merge" THEN {local[w].sibling} ELSE {}
Held(w) == {Node(w)} \cup Sibling(w)
Copied(w) == {local[w].child} \cup Sibling(w)

GoTo(w, next) == pc' = [pc EXCEPT ![w] = next]
Reading(n, child) == [node |-> n, stamp |-> stamp[n], child |-> child, sibling |-> n]
Changed(n) == stamp' = [stamp EXCEPT ![n] = @ + 1]

-----------------------------------------------------------------------------
\* Any tree at rest. It need not even be a tree.
Init == /\ born \in SUBSET Nodes /\ alive = born /\ parent \in [Nodes -> Nodes] /\ safe \in SUBSET Nodes
        /\ latched = {} /\ stamp = [n \in Nodes |-> 0]
        /\ pc = [w \in Writers |-> "idle"]
        /\ \E n \in born : local = [w \in Writers |-> Reading(n, n)]

FoundSafe(n) == n \in safe

\* Reads the status of a node and finds it safe. The same reading picks a child, or in a leaf the leaf itself.
ReadStatus(w) ==
    /\ w \notin Holders /\ GoTo(w, "read")
    /\ \E n \in born : /\ FoundSafe(n)
                       /\ \E c \in {n} \cup IF n \in alive THEN Children(n) ELSE born :
                             local' = [local EXCEPT ![w] = Reading(n, c)]
    /\ UNCHANGED <<shape, safe, latched, stamp>>

\* Reads the child's status, and finds it unsafe.
FindChildUnsafe(w) ==
    /\ pc[w] = "read" /\ local[w].child # Node(w) /\ local[w].child \notin safe
    /\ GoTo(w, "repair")
    /\ UNCHANGED <<shape, safe, latched, stamp, local>>

\* Starts again, for any reason.
Restart(w) == w \notin Holders /\ GoTo(w, "idle") /\ UNCHANGED <<shape, safe, latched, stamp, local>>

IsAsRead(w) == stamp[Node(w)] = local[w].stamp
XLatchOpt(w) == Node(w) \notin latched /\ IsAsRead(w) /\ latched' = latched \cup {Node(w)}

\* Latches its leaf.
LatchLeaf(w) == pc[w] = "read" /\ XLatchOpt(w) /\ GoTo(w, "write") /\ UNCHANGED <<shape, safe, stamp, local>>

\* Commits its record, which may leave the leaf unsafe.
CommitRecord(w) ==
    /\ pc[w] = "write" /\ GoTo(w, "idle")
    /\ Changed(Node(w)) /\ latched' = latched \ {Node(w)}
    /\ safe' \in {safe, safe \ {Node(w)}}
    /\ UNCHANGED <<shape, local>>

\* Latches the parent of the unsafe child, and begins to copy the child.
LatchParent(w) == pc[w] = "repair" /\ XLatchOpt(w) /\ GoTo(w, "copy") /\ UNCHANGED <<shape, safe, stamp, local>>

\* Latches a sibling, to copy that as well.
LatchSibling(w) ==
    /\ pc[w] = "copy" /\ GoTo(w, "merge")
    /\ \E s \in Children(Node(w)) \ latched :
          /\ s # local[w].child
          /\ latched' = latched \cup {s} /\ local' = [local EXCEPT ![w].sibling = s]
    /\ UNCHANGED <<shape, safe, stamp>>

\* Gives up its latches with nothing committed, as after a lost race for the sibling or a failed allocation.
Unlatch(w) ==
    /\ w \in Holders /\ GoTo(w, "idle")
    /\ latched' = latched \ Held(w)
    /\ UNCHANGED <<shape, safe, stamp, local>>

\* A merged sibling is retired, and so not among these.
Released(w) == {Node(w)}

\* Replaces what it has copied by any number of new nodes, which covers every split and merge and a new root.
\* The orphans go to the new nodes, or in a promotion to root*. An orphan may be safe as a root though not as a child.
CommitChildren(w) ==
    /\ w \in Copiers /\ GoTo(w, "idle")
    /\ born' \in SUBSET Nodes /\ born \subseteq born'
    /\ LET new == born' \ born
           moved == new \cup {c \in alive : parent[c] \in Copied(w)}
       IN  /\ alive' = (alive \ Copied(w)) \cup new
           /\ parent' \in [Nodes -> Nodes]
           /\ \A n \in Nodes : IF n \in moved THEN parent'[n] \in new \cup {Node(w)} ELSE parent'[n] = parent[n]
           /\ safe' \in SUBSET Nodes
           /\ safe \ (new \cup {Node(w)}) \subseteq safe' /\ safe' \subseteq safe \cup moved
    /\ Changed(Node(w)) /\ latched' = latched \ Released(w)
    /\ UNCHANGED local

MaySeal(n) == n \notin latched

\* Seals a node, which makes it unsafe.
Seal(w) ==
    /\ w \notin Holders
    /\ \E n \in born : MaySeal(n) /\ Changed(n) /\ safe' = safe \ {n}
    /\ UNCHANGED <<shape, latched, pc, local>>

Next == \E w \in Writers : \/ ReadStatus(w) \/ FindChildUnsafe(w) \/ Restart(w) \/ LatchLeaf(w) \/ CommitRecord(w)
                           \/ LatchParent(w) \/ LatchSibling(w) \/ Unlatch(w) \/ CommitChildren(w) \/ Seal(w)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Whoever may commit does so in a live node.
NoWriteInADeadNode == \A w \in Holders : Node(w) \in alive

\* No one may commit in a node that is being copied.
NoWriteInACopiedNode == \A w \in Holders, v \in Copiers : Node(w) \notin Copied(v)

\* No node is copied by two writers at once.
NoNodeIsCopiedTwice == \A v, w \in Copiers : v # w => Copied(v) \cap Copied(w) = {}
=============================================================================
