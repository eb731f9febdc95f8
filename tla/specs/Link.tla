--------------------------------- MODULE Link ---------------------------------
(* How the spec's actions show in the Java code: for each, the event that the tree's step hook hears.
   An event is <<thread, step, subject, value>>, as Step.java describes them.
   LinkBehaviours and LinkTraces use this table in the two directions. *)
EXTENDS TreeFaults   \* which is the tree and its scenarios, and a fault for the canary

VARIABLES action, event     \* the last step, by its name here and as the hook hears it

\* Every scenario of the link has all six threads, though some may have no work.
Everyone == Race(<<>>, [t \in {"w1", "w2", "w3", "r1", "r2", "keeper"} |-> <<>>])

LinkInit(scenario) ==
    /\ InitOf([scenario EXCEPT !.work = @ @@ Everyone.work])
    /\ action = "Init" /\ event = <<>>

Word(status) == <<status.count, status.live, status.latched, status.retired, status.overtaken, status.sealed>>

Heard(t) ==
    LET As(name, step, subject, value) == action' = name /\ event' = <<t, step, subject, value>>
        Saw(name, step, n) == As(name, step, n, Word(nodes[n].status))
        Left(name, step, n) == As(name, step, n, Word(nodes'[n].status))
        SawRoot(name) == As(name, "READ_ROOT", RootEntryName(NewestRoot), NewestRoot)
        me == local[t]
        rootEntry == RootEntryName(me.root)
        latchedEntry == Word([Status(0, 0) EXCEPT !.latched = TRUE])
        seat == Seats[me.seat]
    IN  \/ ReadClock(t)            /\ As("ReadClock", "READ_CLOCK", 0, clock)
        \/ AnnounceMark(t)         /\ As("AnnounceMark", "ANNOUNCE_MARK", t, mark'[t])
        \/ NewVersion(t)           /\ As("NewVersion", "NEW_VERSION", t, clock')
        \/ ClearMark(t)            /\ As("ClearMark", "CLEAR_MARK", t, Infinity)
        \/ ReadRoot(t)             /\ SawRoot("ReadRoot")
        \/ ReadRootStatus(t)       /\ Saw("ReadRootStatus", "READ_STATUS", me.node)
        \/ ReadChildStatus(t)      /\ Saw("ReadChildStatus", "READ_STATUS", ChildEntry(t).child)
        \/ LatchLeaf(t)            /\ Saw("LatchLeaf", "LATCH", me.node)
        \/ FailToLatchLeaf(t)      /\ Saw("FailToLatchLeaf", "LATCH_FAILED", me.node)
        \/ AppendRecord(t)         /\ As("AppendRecord", "APPEND", me.node, me.version)
        \/ CommitRecord(t)         /\ Left("CommitRecord", "COMMIT", me.node)
        \/ FailToCommitRecord(t)   /\ Left("FailToCommitRecord", "COMMIT_FAILED", me.node)
        \/ LatchRootStar(t)        /\ As("LatchRootStar", "LATCH", rootEntry, Word(Status(0, 0)))
        \/ FailToLatchRootStar(t)  /\ As("FailToLatchRootStar", "LATCH_FAILED", rootEntry, latchedEntry)
        \/ CommitRoot(t)           /\ As("CommitRoot", "COMMIT_ROOT", RootEntryName(me.version), me.version)
        \/ FailToCommitRoot(t)     /\ As("FailToCommitRoot", "COMMIT_FAILED", rootEntry, latchedEntry)
        \/ LatchParent(t)          /\ Saw("LatchParent", "LATCH", me.node)
        \/ FailToLatchParent(t)    /\ Saw("FailToLatchParent", "LATCH_FAILED", me.node)
        \/ ReadSiblingStatus(t)    /\ Saw("ReadSiblingStatus", "READ_STATUS", SiblingEntry(t).child)
        \/ LatchSibling(t)         /\ Saw("LatchSibling", "LATCH", me.sibling)
        \/ FailToLatchSibling(t)   /\ Saw("FailToLatchSibling", "LATCH_FAILED", me.sibling)
        \/ UnlatchParent(t)        /\ Left("UnlatchParent", "UNLATCH", me.node)
        \/ AppendChildren(t)       /\ As("AppendChildren", "APPEND", me.node, me.version)
        \/ CommitChildren(t)       /\ Left("CommitChildren", "COMMIT", me.node)
        \/ FailToCommitChildren(t) /\ Left("FailToCommitChildren", "COMMIT_FAILED", me.node)
        \/ Retire(t)               /\ Left("Retire", "RETIRE", me.sibling)
        \/ RereadParent(t)         /\ Saw("RereadParent", "READ_STATUS", me.node)
        \/ DescendToSeal(t)        /\ Saw("DescendToSeal", "READ_STATUS", me.node)
        \/ Seal(t)                 /\ Saw("Seal", "SEAL", me.node)
        \/ FailToSeal(t)           /\ Saw("FailToSeal", "LATCH_FAILED", me.node)
        \/ Descend(t)              /\ Saw("Descend", "READ_STATUS", me.node)
        \/ CheckIssued(t)          /\ As("CheckIssued", "READ_CLOCK", 0, clock)
        \/ ReadMark(t)             /\ As("ReadMark", "READ_MARK", seat, mark[seat])
        \/ OvertakeInNode(t)       /\ As("OvertakeInNode", "OVERTAKE", seat, 1)
        \/ OvertakeInRootStar(t)   /\ As("OvertakeInRootStar", "OVERTAKE", seat, 1)
        \/ FailToOvertake(t)       /\ As("FailToOvertake", "OVERTAKE", seat, 0)
        \/ RaiseVisible(t)         /\ As("RaiseVisible", "RAISE_VISIBLE", 0, visible')
        \/ FindRoot(t)             /\ SawRoot("FindRoot")
        \/ DescendInSnapshot(t)    /\ Saw("DescendInSnapshot", "READ_STATUS", Head(me.pending))
        \/ Visit(t)                /\ Saw("Visit", "READ_STATUS", Head(me.pending))
        \/ ReadVisible(t)          /\ As("ReadVisible", "READ_VISIBLE", 0, visible)
        \/ Pin(t)                  /\ As("Pin", "PIN", t, pin'[t])
        \/ Unpin(t)                /\ As("Unpin", "UNPIN", t, Infinity)
        \/ Register(t)             /\ As("Register", "REGISTER", 0, registry'[t])
        \/ Deregister(t)           /\ As("Deregister", "DEREGISTER", 0, registry[t])
        \/ Bury(t)                 /\ As("Bury", "BURY", Head(me.dead).name, Head(me.dead).death)
        \/ BeginSurvey(t)          /\ As("BeginSurvey", "BEGIN_SURVEY", 0, horizon.version)
        \/ ReadPin(t)              /\ As("ReadPin", "READ_PIN", seat, pin[seat])
        \/ ReadOldestSnapshot(t)   /\ As("ReadOldestSnapshot", "READ_OLDEST_SNAPSHOT", 0, OldestSnapshot)
        \/ MoveHorizon(t)          /\ As("MoveHorizon", "MOVE_HORIZON", 0, horizon'.version)
        \/ ReadHorizon(t)          /\ As("ReadHorizon", "READ_HORIZON", 0, horizon.version)
        \/ LimitSurvey(t)          /\ As("LimitSurvey", "LIMIT_SURVEY", 0, horizon.version)
        \/ Join(t)                 /\ As("Join", "JOIN", 0, Op(t).version)
        \/ FailToJoin(t)           /\ As("FailToJoin", "JOIN", 0, Infinity)
        \/ CloseUnderGuest(t)      /\ As("CloseUnderGuest", "CLOSE", 0, 0)
        \/ DeregisterHost(t)       /\ As("DeregisterHost", "DEREGISTER", 0, guest[t].version)
        \/ Return(t)               /\ As("Return", "RETURN", 0, IF IsCall(Op(t)) THEN call[t].result ELSE 0)
=============================================================================
