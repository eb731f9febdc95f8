-------------------------------- MODULE Nodes --------------------------------
(* Nodes and their reorganizations (sections 2.1, 3.2 and 3.3), as plain functions. Nothing here is concurrent.

   A node is a record [level, base, entries, status]. Its entries only ever grow at the end, and the first "base" of
   them are those that it was born with. A leaf has level 0 and entries [key, value, version]. An inner node has
   entries [low, high, child, version], where the child holds the keys in [low, high).

   A node is named after its birth: 71 and 72 are the first and the second node made at version 7. "nodes" is
   always a function from names to nodes. k :> v is the function with one entry, and f @@ g joins two. *)
EXTENDS Operations, TLC

B == 5          \* the capacity: the smallest that the Java tree allows, unless a model says otherwise
D == B \div 5   \* the paper's d

Name(version, i) == 10 * version + i
Birth(name) == name \div 10

Status(count, live) ==
    [count |-> count, live |-> live, latched |-> FALSE, retired |-> FALSE, overtaken |-> FALSE, sealed |-> FALSE]
Unlatched(status) == [status EXCEPT !.latched = FALSE, !.retired = FALSE, !.overtaken = FALSE]

NewNode(level, entries) ==
    [level |-> level, base |-> Len(entries), entries |-> entries, status |-> Status(Len(entries), Len(entries))]

\* A repair may add two entries to an inner node, which is therefore full one entry sooner than a leaf.
Full(level) == IF level = 0 THEN B ELSE B - 1
MostAtBirth(level) == Full(level) - D

\* Definition 1. A safe node can take one more change of any kind. An unsafe one is never changed again.
\* Sealing, which is not in the paper, makes a leaf unsafe whatever it holds.
IsSafe(level, status) == status.count < Full(level) /\ status.live > D /\ ~status.sealed
NeedsPromotion(level, status) == level > 0 /\ status.live = 1
IsSafeRoot(level, status) == status.count < Full(level) /\ ~NeedsPromotion(level, status) /\ ~status.sealed
NeedsMerge(level, status) == status.live < 2 * D

-----------------------------------------------------------------------------
(* Searching. Each search looks at the first "count" entries only, and the newest one that fits wins. *)

Lookup(leaf, count, key) ==
    LET slots == {i \in 1..count : leaf.entries[i].key = key}
    IN  IF slots = {} THEN Absent ELSE leaf.entries[Max(slots)].value

Encloses(entry, key) == entry.low <= key /\ key < entry.high

FindChild(inner, count, key) == inner.entries[Max({i \in 1..count : Encloses(inner.entries[i], key)})]

\* How many of the committed entries existed at a version.
CountAt(node, version) ==
    Max({node.base} \cup {i \in 1..node.status.count : node.entries[i].version <= version})

IsLive(node, count, i) ==
    LET e == node.entries
    IN  IF node.level = 0 THEN e[i].value # Absent /\ \A j \in i + 1..count : e[j].key # e[i].key
        ELSE \A j \in i + 1..count : e[j].high <= e[i].low \/ e[i].high <= e[j].low

LowKey(level, entry) == IF level = 0 THEN entry.key ELSE entry.low

\* The live entries, in key order.
Live(node, count) ==
    LET slots == SelectSeq([i \in 1..count |-> i], LAMBDA i : IsLive(node, count, i))
    IN  SortSeq([i \in DOMAIN slots |-> node.entries[slots[i]]],
                LAMBDA a, b : LowKey(node.level, a) < LowKey(node.level, b))

\* The right neighbour of a live entry, or the left one if it is the last.
Sibling(inner, count, entry) ==
    LET live == Live(inner, count)
        i == CHOOSE i \in DOMAIN live : live[i] = entry
    IN  IF i < Len(live) THEN live[i + 1] ELSE live[i - 1]

\* The names of a node and of all that are alive under it.
RECURSIVE Subtree(_, _)
Subtree(nodes, n) ==
    LET node == nodes[n]
        count == node.status.count
    IN  IF node.level = 0 THEN {n}
        ELSE {n} \cup UNION {Subtree(nodes, node.entries[i].child) : i \in {j \in 1..count : IsLive(node, count, j)}}

\* The pairs <<key, value>> that are live in the leaves among some nodes.
RowsIn(nodes, names) ==
    UNION {{<<e.key, e.value>> : e \in Elements(Live(nodes[n], nodes[n].status.count))}
           : n \in {m \in names : nodes[m].level = 0}}

-----------------------------------------------------------------------------
(* Changing a leaf. *)

Record(op, version) == [key |-> op.key, value |-> op.value, version |-> version]

StatusAfterWrite(leaf, status, op) ==
    Status(status.count + 1, status.live - (IF Lookup(leaf, status.count, op.key) = Absent THEN 0 ELSE 1)
                                         + (IF op.value = Absent THEN 0 ELSE 1))

-----------------------------------------------------------------------------
(* Reorganizing. All four kinds copy the live entries of one node or two into one new node or two.

                      one new node      two new nodes
       one old node   version split     key split
       two old nodes  merge             merge and key split

   "old" is the set of the one or two entries that point to the old nodes. The result has the new nodes, and the
   entries that are to point to them. *)
Reorganize(nodes, old, version) ==
    LET left == CHOOSE e \in old : \A f \in old : e.low <= f.low
        right == CHOOSE e \in old : \A f \in old : e.low >= f.low
        level == nodes[left.child].level
        LiveUnder(e) == Live(nodes[e.child], nodes[e.child].status.count)
        live == IF left = right THEN LiveUnder(left) ELSE LiveUnder(left) \o LiveUnder(right)
        copies == IF level > 0 THEN live ELSE [i \in DOMAIN live |-> Record(live[i], version)]
        half == Len(live) \div 2
        separator == LowKey(level, live[half + 1])
        Entry(i, low, high) == [low |-> low, high |-> high, child |-> Name(version, i), version |-> version]
    IN  IF Len(live) <= MostAtBirth(level)
        THEN [nodes |-> Name(version, 1) :> NewNode(level, copies),
              entries |-> <<Entry(1, left.low, right.high)>>]
        ELSE [nodes |-> Name(version, 1) :> NewNode(level, SubSeq(copies, 1, half))
                        @@ Name(version, 2) :> NewNode(level, SubSeq(copies, half + 1, Len(live))),
              entries |-> <<Entry(1, left.low, separator), Entry(2, separator, right.high)>>]

\* The status that commits what a repair has appended to the parent.
StatusAfterRepair(parent, status, old) ==
    Status(Len(parent.entries), status.live - Cardinality(old) + Len(parent.entries) - status.count)

\* The root that follows an unsafe one, and the new nodes that it takes.
NextRoot(nodes, n, version) ==
    LET root == nodes[n]
        split == Reorganize(nodes, {[low |-> -Infinity, high |-> Infinity, child |-> n]}, version)
    IN  IF NeedsPromotion(root.level, root.status)
        THEN [root |-> Live(root, root.status.count)[1].child, nodes |-> <<>>]
        ELSE IF Len(split.entries) = 1 THEN [root |-> Name(version, 1), nodes |-> split.nodes]
        ELSE [root |-> Name(version, 3),
              nodes |-> Name(version, 3) :> NewNode(root.level + 1, split.entries) @@ split.nodes]
=============================================================================
