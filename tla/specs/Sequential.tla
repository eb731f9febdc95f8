------------------------------ MODULE Sequential ------------------------------
(* The tree as a single writer builds it, with no latches and no steps. The models use it to prepare a tree that is
   one write away from a reorganization. A tree is a record [nodes, root, rootVersion, clock]. *)
EXTENDS Nodes

EmptyTree == [nodes |-> Name(0, 1) :> NewNode(0, <<>>), root |-> Name(0, 1), rootVersion |-> 0, clock |-> 0]

WithNewRoot(tree) ==
    LET version == tree.clock + 1
        next == NextRoot(tree.nodes, tree.root, version)
    IN  [nodes |-> next.nodes @@ tree.nodes, root |-> next.root, rootVersion |-> version, clock |-> version]

WithRepair(tree, n, entry) ==
    LET parent == tree.nodes[n]
        child == tree.nodes[entry.child]
        old == IF NeedsMerge(child.level, child.status)
               THEN {entry, Sibling(parent, parent.status.count, entry)} ELSE {entry}
        new == Reorganize(tree.nodes, old, tree.clock + 1)
        longer == [parent EXCEPT !.entries = @ \o new.entries]
        repaired == [longer EXCEPT !.status = StatusAfterRepair(longer, @, old)]
    IN  [tree EXCEPT !.nodes = n :> repaired @@ new.nodes @@ @, !.clock = @ + 1]

WithRecord(tree, n, op) ==
    LET leaf == tree.nodes[n]
    IN  IF ~Applies(op, Lookup(leaf, leaf.status.count, op.key)) THEN tree
        ELSE [tree EXCEPT !.nodes[n].entries = Append(@, Record(op, tree.clock + 1)),
                          !.nodes[n].status = StatusAfterWrite(leaf, @, op),
                          !.clock = @ + 1]

\* The writer goes down from node n. After any reorganization it starts again at the root.
RECURSIVE WithWrite(_, _, _)
WithWrite(tree, n, op) ==
    LET node == tree.nodes[n]
        entry == FindChild(node, node.status.count, op.key)
        Again(changed) == WithWrite(changed, changed.root, op)
    IN  IF n = tree.root /\ ~IsSafeRoot(node.level, node.status) THEN Again(WithNewRoot(tree))
        ELSE IF node.level = 0 THEN WithRecord(tree, n, op)
        ELSE IF IsSafe(node.level - 1, tree.nodes[entry.child].status) THEN WithWrite(tree, entry.child, op)
        ELSE Again(WithRepair(tree, n, entry))

\* A setup is a sequence of numbers: k puts the key k with the value 1, and -k deletes it.
\* Here and below, a set with a single element makes TLC work each tree out once, and not at each use.
RECURSIVE WithWrites(_, _)
WithWrites(tree, setup) ==
    IF setup = <<>> THEN tree
    ELSE LET op == IF Head(setup) > 0 THEN Put(Head(setup), 1) ELSE Delete(-Head(setup))
         IN  CHOOSE last \in {WithWrites(next, Tail(setup)) : next \in {WithWrite(tree, tree.root, op)}} : TRUE

\* The tree after a setup, without its dead nodes.
Prepared(setup) ==
    CHOOSE pruned \in {[tree EXCEPT !.nodes = [n \in Subtree(tree.nodes, tree.root) |-> tree.nodes[n]]]
                       : tree \in {WithWrites(EmptyTree, setup)}} : TRUE
=============================================================================
