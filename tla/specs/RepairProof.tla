----------------------------- MODULE RepairProof -----------------------------
(* Why no write is lost to a reorganization, for any number of writers and nodes and at any height.
   XLatchOptProof.tla explains the method. *)
EXTENDS Repair

Assumed == TRUE

Busy == {w \in Writers : pc[w] # "idle"}
Unchanged(w) == stamp[Node(w)] = local[w].stamp

\* Each variable has its type.
TypeOK == /\ born \in SUBSET Nodes /\ alive \in SUBSET Nodes /\ parent \in [Nodes -> Nodes]
          /\ safe \in SUBSET Nodes /\ latched \in SUBSET Nodes /\ stamp \in [Nodes -> Nat]
          /\ pc \in [Writers -> {"idle", "read", "repair", "write", "copy", "merge"}]
          /\ local \in [Writers -> [node : Nodes, stamp : Nat, child : Nodes, sibling : Nodes]]

\* No one knows of a node before its birth.
OnlyTheBornAreKnown == alive \subseteq born /\ \A w \in Busy : Node(w) \in born

\* A dead node is unsafe or latched, and either keeps writers out for good.
DeadNodesAreShut == \A n \in born \ alive : n \notin safe \/ n \in latched

\* A stamp never falls back to one that a writer has read.
StampsOnlyGrow == \A w \in Busy : local[w].stamp <= stamp[Node(w)]

\* A node that has not changed since a writer found it safe is still safe.
UnchangedIsStillSafe == \A w \in Busy : Unchanged(w) => Node(w) \in safe

\* While its parent lives and does not change, a child stays its child.
UnchangedKeepsItsChild ==
    \A w \in Busy : Unchanged(w) /\ Node(w) \in alive => local[w].child \in {Node(w)} \cup Children(Node(w))

\* For just as long an unsafe child stays unsafe, which is why it needs no latch.
UnsafeChildStaysUnsafe ==
    \A w \in Writers : pc[w] \in {"repair", "copy", "merge"} /\ Unchanged(w) /\ Node(w) \in alive =>
        local[w].child \notin safe

\* What a writer holds is latched and alive, and its node has not changed since it read the status.
HeldNodesStandStill == \A w \in Holders : Held(w) \subseteq latched \cap alive /\ Unchanged(w)

\* A latched sibling is a child of the latched parent.
SiblingIsAChild == \A w \in Writers : Sibling(w) \subseteq Children(Node(w))

\* No two writers hold the same node.
LatchesExclude == \A v, w \in Holders : v # w => Held(v) \cap Held(w) = {}

Invariant == /\ TypeOK /\ OnlyTheBornAreKnown /\ DeadNodesAreShut
             /\ StampsOnlyGrow /\ UnchangedIsStillSafe /\ UnchangedKeepsItsChild /\ UnsafeChildStaysUnsafe
             /\ HeldNodesStandStill /\ SiblingIsAChild /\ LatchesExclude

Goals == NoWriteInADeadNode /\ NoWriteInACopiedNode /\ NoNodeIsCopiedTwice

-----------------------------------------------------------------------------
(* Known faults, as in TreeFaults.tla. Each must leave an obligation open. *)

SiblingToo(w) == Held(w)        \* sibling-unlatched, for Released
AnyNode(n) == TRUE              \* parent-not-rechecked, for FoundSafe, and seal-by-store, for MaySeal
WhateverItIs(w) == TRUE         \* stale-status, for IsAsRead
=============================================================================
