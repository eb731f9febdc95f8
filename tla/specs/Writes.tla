-------------------------------- MODULE Writes --------------------------------
(* The write protocol of section 4.2: WriteTraversal, CurrentRoot and Repair. Read it beside Writer.java.

   "\E x \in {e} : ..." just gives e the name x. Unlike LET, it makes sure that TLC works e out only once. *)
EXTENDS TreeState

WritePlan == TakeSeat \o <<"ReadRoot", "ReadRootStatus">>
LeafPlan == TakeVersion \o <<"AppendRecord", "CommitRecord", "ClearMark">> \o LeaveAndReturn
RootPlan == TakeVersion \o <<"CommitRoot", "ClearMark", "Bury", "Bury", "Unpin">> \o WritePlan
SplitPlan == TakeVersion \o <<"AppendChildren", "CommitChildren", "ClearMark", "Bury", "RereadParent">>
MergePlan == TakeVersion \o <<"AppendChildren", "CommitChildren", "ClearMark", "Retire", "Bury", "Bury",
                              "RereadParent">>

\* The paper's Exit_and_Restart.
Restart(t) == Then(t, <<"Unpin">> \o WritePlan) /\ Keep(t, Cleared(t))

\* Algorithm 1, in its two outcomes. Statuses in local variables are kept without their latch bits.
XLatchOpt(n, seen) == nodes[n].status = seen /\ nodes' = [nodes EXCEPT ![n].status.latched = TRUE]
XLatchOptFails(n, seen) == nodes[n].status # seen /\ UNCHANGED <<tree, time, memory, call>>

\* An overtaken writer keeps its latches, and comes back to its commit with a new version.
TryAgain(t, steps) == Then(t, TakeVersion \o steps \o plan[t])
ClearBit(n) == nodes' = [nodes EXCEPT ![n].status.overtaken = FALSE]

Here(t) == nodes[local[t].node]
CommittedEntries(t) == SubSeq(Here(t).entries, 1, local[t].status.count)
Grave(name, t) == [name |-> name, death |-> local[t].version]

-----------------------------------------------------------------------------
(* NewVersion. Watermark.tla explains these steps. *)

\* Reads the clock.
ReadClock(t) ==
    /\ At(t, "ReadClock")
    /\ Keep(t, [local[t] EXCEPT !.seen = clock]) /\ GoOn(t) /\ BeginIfIdle(t)
    /\ UNCHANGED <<tree, time, memory>>

\* Announces what it read as its mark.
AnnounceMark(t) ==
    /\ At(t, "AnnounceMark")
    /\ mark' = [mark EXCEPT ![t] = local[t].seen]
    /\ Keep(t, [local[t] EXCEPT !.seen = Nil]) /\ GoOn(t)
    /\ UNCHANGED <<tree, clock, visible, memory, call>>

\* Takes the next version.
NewVersion(t) ==
    /\ At(t, "NewVersion")
    /\ clock' = clock + 1
    /\ Keep(t, [local[t] EXCEPT !.version = clock']) /\ GoOn(t)
    /\ UNCHANGED <<tree, mark, visible, memory, call>>

\* Clears its mark.
ClearMark(t) ==
    /\ At(t, "ClearMark")
    /\ mark' = [mark EXCEPT ![t] = Infinity]
    /\ GoOn(t)
    /\ UNCHANGED <<tree, clock, visible, memory, local, call>>

-----------------------------------------------------------------------------
(* Algorithm 4, WriteTraversal. *)

\* Go on from node n, whose status has just been read and found safe. A rejected write ends here, as a mere read.
Enter(t, n) ==
    LET status == Unlatched(nodes[n].status)
        found == Lookup(nodes[n], status.count, Op(t).key)
    IN  /\ Keep(t, [Cleared(t) EXCEPT !.root = local[t].root, !.node = n, !.status = status])
        /\ IF nodes[n].level > 0 THEN Then(t, <<"ReadChildStatus">>) /\ UNCHANGED call
           ELSE IF Applies(Op(t), found) THEN Then(t, <<"LatchLeaf">>) /\ UNCHANGED call
           ELSE Then(t, LeaveAndReturn) /\ Answer(t, [version |-> 0, previous |-> found])

\* The entry for the key, among those that the writer's reading of the status counts.
ChildEntry(t) == FindChild(Here(t), local[t].status.count, Op(t).key)

\* Reads the newest entry of root*.
ReadRoot(t) ==
    /\ At(t, "ReadRoot")
    /\ Keep(t, [Cleared(t) EXCEPT !.root = NewestRoot, !.node = rootStar[NewestRoot].node]) /\ GoOn(t)
    /\ BeginIfIdle(t)
    /\ UNCHANGED <<tree, time, memory>>

\* Reads the root's status.
ReadRootStatus(t) ==
    /\ At(t, "ReadRootStatus")
    /\ IF IsSafeRoot(Here(t).level, Here(t).status) THEN Enter(t, local[t].node)
       ELSE Then(t, <<"LatchRootStar">>) /\ UNCHANGED <<local, call>>
    /\ UNCHANGED <<tree, time, memory>>

\* Reads the status of the child that holds its key.
ReadChildStatus(t) ==
    /\ At(t, "ReadChildStatus")
    /\ LET n == ChildEntry(t).child
       IN  IF IsSafe(nodes[n].level, nodes[n].status) THEN Enter(t, n)
           ELSE /\ Keep(t, [local[t] EXCEPT !.child = n, !.merge = NeedsMerge(nodes[n].level, nodes[n].status)])
                /\ Then(t, <<"LatchParent">>)
                /\ UNCHANGED call
    /\ UNCHANGED <<tree, time, memory>>

\* Latches its leaf.
LatchLeaf(t) ==
    /\ At(t, "LatchLeaf") /\ XLatchOpt(local[t].node, local[t].status)
    /\ Then(t, LeafPlan)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Fails to latch its leaf, and restarts.
FailToLatchLeaf(t) == At(t, "LatchLeaf") /\ XLatchOptFails(local[t].node, local[t].status) /\ Restart(t)

\* Writes its record behind the committed entries, where no one looks yet.
AppendRecord(t) ==
    /\ At(t, "AppendRecord")
    /\ nodes' = [nodes EXCEPT ![local[t].node].entries = Append(CommittedEntries(t), Record(Op(t), local[t].version))]
    /\ GoOn(t)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Commits its record and releases the latch, in one CAS. This is the moment at which the write takes effect.
CommitRecord(t) ==
    /\ At(t, "CommitRecord") /\ ~Here(t).status.overtaken
    /\ nodes' = [nodes EXCEPT ![local[t].node].status = StatusAfterWrite(Here(t), local[t].status, Op(t))]
    /\ log' = log \cup {Record(Op(t), local[t].version)}
    /\ Answer(t, [version |-> local[t].version, previous |-> Lookup(Here(t), local[t].status.count, Op(t).key)])
    /\ Keep(t, Cleared(t)) /\ GoOn(t)
    /\ UNCHANGED <<rootStar, time, memory>>

\* Fails to commit its record, since it has been overtaken, and clears that bit.
FailToCommitRecord(t) ==
    /\ At(t, "CommitRecord") /\ Here(t).status.overtaken
    /\ ClearBit(local[t].node) /\ TryAgain(t, <<"AppendRecord">>)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

-----------------------------------------------------------------------------
(* Algorithm 2, CurrentRoot. The latch on root* is that of its newest entry, and is never released. *)

\* Latches root*, to replace the unsafe root.
LatchRootStar(t) ==
    /\ At(t, "LatchRootStar") /\ ~rootStar[local[t].root].latched
    /\ rootStar' = [rootStar EXCEPT ![local[t].root].latched = TRUE]
    /\ Then(t, RootPlan)
    /\ UNCHANGED <<nodes, log, time, memory, local, call>>

\* Fails to latch root*, and restarts.
FailToLatchRootStar(t) ==
    /\ At(t, "LatchRootStar") /\ rootStar[local[t].root].latched
    /\ Restart(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Appends a new root to root*: a split of the old one, or its only child.
\* The copying races with nothing, as OnlySafeNodesChange in Tree.tla shows, so it needs no step of its own.
CommitRoot(t) ==
    /\ At(t, "CommitRoot") /\ ~rootStar[local[t].root].overtaken
    /\ \E next \in {NextRoot(nodes, local[t].node, local[t].version)} :
          /\ nodes' = next.nodes @@ nodes
          /\ rootStar' = local[t].version :> RootEntry(next.root) @@ rootStar
    /\ Keep(t, [Cleared(t) EXCEPT !.dead = <<Grave(local[t].node, t), Grave(RootEntryName(local[t].root), t)>>])
    /\ GoOn(t)
    /\ UNCHANGED <<log, time, memory, call>>

\* Fails to append to root*, since it has been overtaken, and clears that flag.
FailToCommitRoot(t) ==
    /\ At(t, "CommitRoot") /\ rootStar[local[t].root].overtaken
    /\ rootStar' = [rootStar EXCEPT ![local[t].root].overtaken = FALSE]
    /\ TryAgain(t, <<>>)
    /\ UNCHANGED <<nodes, log, time, memory, local, call>>

-----------------------------------------------------------------------------
(* Algorithm 3, Repair. The unsafe child needs no latch, since no one writes to an unsafe node. *)

SiblingEntry(t) == Sibling(Here(t), local[t].status.count, ChildEntry(t))
Replaced(t) == IF local[t].merge THEN {ChildEntry(t), SiblingEntry(t)} ELSE {ChildEntry(t)}

\* Latches the parent of the unsafe child.
LatchParent(t) ==
    /\ At(t, "LatchParent") /\ XLatchOpt(local[t].node, local[t].status)
    /\ Then(t, IF local[t].merge THEN <<"ReadSiblingStatus", "LatchSibling">> ELSE SplitPlan)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Fails to latch the parent, and restarts.
FailToLatchParent(t) == At(t, "LatchParent") /\ XLatchOptFails(local[t].node, local[t].status) /\ Restart(t)

\* Reads the status of the sibling to merge with.
ReadSiblingStatus(t) ==
    /\ At(t, "ReadSiblingStatus")
    /\ LET n == SiblingEntry(t).child
       IN  Keep(t, [local[t] EXCEPT !.sibling = n, !.siblingStatus = Unlatched(nodes[n].status)])
    /\ GoOn(t)
    /\ UNCHANGED <<tree, time, memory, call>>

\* Latches the sibling.
LatchSibling(t) ==
    /\ At(t, "LatchSibling") /\ XLatchOpt(local[t].sibling, local[t].siblingStatus)
    /\ Then(t, MergePlan)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Fails to latch the sibling. It does not wait, and so there is no deadlock.
FailToLatchSibling(t) ==
    /\ At(t, "LatchSibling") /\ XLatchOptFails(local[t].sibling, local[t].siblingStatus)
    /\ Then(t, <<"UnlatchParent">>)
    /\ UNCHANGED local

\* Gives up the parent's latch, and restarts.
UnlatchParent(t) ==
    /\ At(t, "UnlatchParent")
    /\ nodes' = [nodes EXCEPT ![local[t].node].status = Unlatched(@)]
    /\ Restart(t)
    /\ UNCHANGED <<rootStar, log, time, memory, call>>

\* The new nodes of a try that was overtaken. Java uses them again, but here a new birth means a new name.
LostCopies(t) == {Here(t).entries[i].child : i \in local[t].status.count + 1..Len(Here(t).entries)}

\* Copies the live entries into new nodes, and appends entries for those to the parent.
AppendChildren(t) ==
    /\ At(t, "AppendChildren")
    /\ \E old \in {Replaced(t)} : \E new \in {Reorganize(nodes, old, local[t].version)} :
          nodes' = local[t].node :> [Here(t) EXCEPT !.entries = CommittedEntries(t) \o new.entries]
                   @@ new.nodes @@ [n \in DOMAIN nodes \ LostCopies(t) |-> nodes[n]]
    /\ GoOn(t)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Commits the new entries and releases the parent's latch. The old nodes are dead from here on.
CommitChildren(t) ==
    /\ At(t, "CommitChildren") /\ ~Here(t).status.overtaken
    /\ nodes' = [nodes EXCEPT ![local[t].node].status = StatusAfterRepair(Here(t), local[t].status, Replaced(t))]
    /\ Keep(t, [Cleared(t) EXCEPT
                   !.root = local[t].root, !.node = local[t].node, !.sibling = local[t].sibling,
                   !.dead = <<Grave(local[t].child, t)>>
                            \o IF local[t].merge THEN <<Grave(local[t].sibling, t)>> ELSE <<>>])
    /\ GoOn(t)
    /\ UNCHANGED <<rootStar, log, time, memory, call>>

\* Fails to commit the new entries, since it has been overtaken, and clears that bit.
FailToCommitChildren(t) ==
    /\ At(t, "CommitChildren") /\ Here(t).status.overtaken
    /\ ClearBit(local[t].node) /\ TryAgain(t, <<"AppendChildren">>)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Retires the sibling, which stays latched for good. It is dead but may look safe, so a write to it would be lost.
Retire(t) ==
    /\ At(t, "Retire")
    /\ nodes' = [nodes EXCEPT ![local[t].sibling].status.retired = TRUE]
    /\ Keep(t, [local[t] EXCEPT !.sibling = Nil]) /\ GoOn(t)
    /\ UNCHANGED <<rootStar, log, time, memory, call>>

ParentIsStillSafe(t) ==
    IF local[t].node = rootStar[local[t].root].node THEN IsSafeRoot(Here(t).level, Here(t).status)
    ELSE IsSafe(Here(t).level, Here(t).status)

\* Reads the parent's status again. This repair or another may have made the parent unsafe.
RereadParent(t) ==
    /\ At(t, "RereadParent")
    /\ IF ParentIsStillSafe(t) THEN Enter(t, local[t].node) ELSE Restart(t) /\ UNCHANGED call
    /\ UNCHANGED <<tree, time, memory>>

-----------------------------------------------------------------------------
(* Sealing, by which compact() gets a leaf with dead entries replaced. Read it beside Compaction.java. *)

SealPlan == TakeSeat \o <<"ReadRoot", "DescendToSeal">>

\* Reads a node's status, on its way to the leaf that it may seal.
DescendToSeal(t) ==
    /\ At(t, "DescendToSeal")
    /\ LET status == Here(t).status
       IN  IF Here(t).level > 0
           THEN /\ Keep(t, [local[t] EXCEPT !.node = FindChild(Here(t), status.count, Op(t).key).child])
                /\ UNCHANGED plan
           ELSE /\ Keep(t, [local[t] EXCEPT !.status = Unlatched(status)])
                /\ Then(t, IF status.live = status.count THEN LeaveAndReturn ELSE <<"Seal">>)
    /\ UNCHANGED <<tree, time, memory, call>>

MaySeal(t) == Here(t).status = local[t].status

\* Seals the leaf, by the same kind of CAS that takes a latch.
Seal(t) ==
    /\ At(t, "Seal") /\ MaySeal(t)
    /\ nodes' = [nodes EXCEPT ![local[t].node].status = [local[t].status EXCEPT !.sealed = TRUE]]
    /\ Then(t, LeaveAndReturn)
    /\ UNCHANGED <<rootStar, log, time, memory, local, call>>

\* Fails to seal the leaf, and starts again.
FailToSeal(t) ==
    /\ At(t, "Seal") /\ ~MaySeal(t)
    /\ Then(t, <<"Unpin">> \o SealPlan) /\ Keep(t, Cleared(t))
    /\ UNCHANGED <<tree, time, memory, call>>
=============================================================================
