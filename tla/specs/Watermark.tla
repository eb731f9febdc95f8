------------------------------ MODULE Watermark ------------------------------
(* Which version may a snapshot have (section 5.1)?  Versions are issued in order but committed in any order, so none up
   to a snapshot's may still be in flight. The paper stays below them all, at the watermark, and so misses later writes.
   Here only a survey does that. A snapshot takes the clock's version, and overtakes the writers that are in its way.

       writer                                   snapshot                            survey
       (1) latch the target                     (a) now = clock                     (a) now = clock
       (2) mark = clock                         (b) for each mark below now, set    (b) now = min(now, all marks)
       (3) version = ++clock                        a bit in that writer's target
       (4) commit by CAS, or if the bit is      (c) visible = max(visible, now)     (c) the same
           set, clear it and go back to (2)
       (5) mark = none

   The tree is left out here, which makes room for more threads. A node is just a status, and root* counts as one.
   Each read or write of a shared variable is an action of its own. *)
EXTENDS Integers, FiniteSets, TLC

CONSTANTS
    Writers, Nodes,
    Readers,        \* these take snapshots and make surveys, again and again
    LastVersion     \* writers stop here, to keep the model finite

VARIABLES
    clock,          \* the last version issued
    mark,           \* for each writer, a version below the one it has in flight, or None
    target,         \* for each writer, the node that it has tried to latch last
    status,         \* for each node: who has its latch, whether that writer is overtaken, and how many commits it has had
    visible,        \* the largest version that a snapshot or survey has been given
    committed,      \* the committed versions
    pc, local,      \* for each thread, what it does next and its local variables
    history         \* the largest versions committed and given to a snapshot; only the properties need it

seats == <<mark, target>>
past == <<committed, history>>
shared == <<clock, seats, status, visible, past>>
vars == <<shared, pc, local>>

None == 9999
NoOne == "none"
Min(S) == CHOOSE x \in S : \A y \in S : x <= y
Max(S) == CHOOSE x \in S : \A y \in S : x >= y

Free(count) == [holder |-> NoOne, overtaken |-> FALSE, count |-> count]

Blank == [seen |-> 0, version |-> 0, survey |-> FALSE, unread |-> {},
          writer |-> NoOne, node |-> NoOne, status |-> Free(0),     \* whom a reader overtakes, and what it has read
          owed |-> 0, after |-> 0]                                  \* the history when it began, for the properties

Step(t, next, locals) == pc' = [pc EXCEPT ![t] = next] /\ local' = [local EXCEPT ![t] = locals]

Targets(w) == Nodes

Init == /\ clock = 0 /\ visible = 0 /\ committed = {}
        /\ mark = [w \in Writers |-> None]
        /\ target \in [Writers -> Nodes] /\ \A w \in Writers : target[w] \in Targets(w)
        /\ status = [n \in Nodes |-> Free(0)]
        /\ pc = [t \in Writers \cup Readers |-> "idle"]
        /\ local = [t \in Writers \cup Readers |-> Blank]
        /\ history = [commit |-> 0, snapshot |-> 0]

\* Only there to keep a model finite.
VersionsAreLeft == clock + Cardinality({v \in Writers : pc[v] \in {"announce", "newVersion"}}) < LastVersion

-----------------------------------------------------------------------------
IsOvertaken(w) == status[target[w]].overtaken

\* Notes in its seat which node it is about to latch.
Aim(w) ==
    /\ pc[w] = "idle"
    /\ \E n \in Targets(w) \ {target[w]} : target' = [target EXCEPT ![w] = n]
    /\ UNCHANGED <<clock, mark, status, visible, past, pc, local>>

\* Latches its target.
Latch(w) ==
    /\ pc[w] = "idle" /\ status[target[w]].holder = NoOne /\ VersionsAreLeft
    /\ status' = [status EXCEPT ![target[w]].holder = w]
    /\ Step(w, "clock", Blank)
    /\ UNCHANGED <<clock, seats, visible, past>>

\* Gives up the latch before it has announced anything, as after a lost race for a sibling.
Unlatch(w) ==
    /\ pc[w] = "clock" /\ mark[w] = None
    /\ status' = [status EXCEPT ![target[w]] = Free(@.count)]
    /\ Step(w, "idle", Blank)
    /\ UNCHANGED <<clock, seats, visible, past>>

\* Reads the clock.
ReadClock(w) ==
    /\ pc[w] = "clock" /\ VersionsAreLeft
    /\ Step(w, "announce", [local[w] EXCEPT !.seen = clock])
    /\ UNCHANGED shared

\* Announces what it read as its mark. The clock may have moved on since.
AnnounceMark(w) ==
    /\ pc[w] = "announce"
    /\ mark' = [mark EXCEPT ![w] = local[w].seen]
    /\ Step(w, "newVersion", [local[w] EXCEPT !.seen = 0])
    /\ UNCHANGED <<clock, target, status, visible, past>>

AfterNewVersion(w) == "commit"

\* Takes the next version.
NewVersion(w) ==
    /\ pc[w] = "newVersion"
    /\ clock' = clock + 1
    /\ Step(w, AfterNewVersion(w), [local[w] EXCEPT !.version = clock'])
    /\ UNCHANGED <<seats, status, visible, past>>

MayCommit(w) == ~IsOvertaken(w)
Counted(count) == count + 1

\* Commits its version and releases the latch.
Commit(w) ==
    /\ pc[w] = "commit" /\ MayCommit(w)
    /\ status' = [status EXCEPT ![target[w]] = Free(Counted(@.count))]
    /\ committed' = committed \cup {local[w].version}
    /\ history' = [history EXCEPT !.commit = Max({@, local[w].version})]
    /\ Step(w, "clear", local[w])
    /\ UNCHANGED <<clock, seats, visible>>

AfterFailure == "clearBit"

\* Fails to commit, since it has been overtaken.
FailToCommit(w) == pc[w] = "commit" /\ IsOvertaken(w) /\ Step(w, AfterFailure, local[w]) /\ UNCHANGED shared

TryAgain(w) == Step(w, "clock", Blank)

\* Clears the bit, and keeps the latch.
ClearBit(w) ==
    /\ pc[w] = "clearBit"
    /\ status' = [status EXCEPT ![target[w]].overtaken = FALSE]
    /\ TryAgain(w)
    /\ UNCHANGED <<clock, seats, visible, past>>

MarkAtRest(w) == None

\* Ends its write, and resets its mark.
ClearMark(w) ==
    /\ pc[w] = "clear"
    /\ mark' = [mark EXCEPT ![w] = MarkAtRest(w)]
    /\ Step(w, "idle", Blank)
    /\ UNCHANGED <<clock, target, status, visible, past>>

-----------------------------------------------------------------------------
Calls == {"snapshot", "survey"}
Begun == [Blank EXCEPT !.version = clock, !.unread = Writers]

\* Asks for a snapshot, and reads the clock.
BeginSnapshot(r) ==
    /\ pc[r] = "idle" /\ "snapshot" \in Calls
    /\ Step(r, "marks", [Begun EXCEPT !.owed = history.commit, !.after = history.snapshot])
    /\ UNCHANGED shared

\* Begins a survey, and reads the clock.
BeginSurvey(r) ==
    /\ pc[r] = "idle" /\ "survey" \in Calls
    /\ Step(r, "marks", [Begun EXCEPT !.survey = TRUE])
    /\ UNCHANGED shared

Overtakes(r) == ~local[r].survey

\* Reads one writer's mark. Any order will do.
ReadMark(r) ==
    /\ pc[r] = "marks"
    /\ \E w \in local[r].unread :
          IF Overtakes(r) /\ mark[w] < local[r].version
          THEN Step(r, "target", [local[r] EXCEPT !.writer = w, !.unread = @ \ {w}])
          ELSE Step(r, "marks", [local[r] EXCEPT !.version = Min({@, mark[w]}), !.unread = @ \ {w}])
    /\ UNCHANGED shared

\* Reads that writer's target.
ReadTarget(r) ==
    /\ pc[r] = "target" /\ local[r].writer \in Writers
    /\ Step(r, "status", [local[r] EXCEPT !.node = target[local[r].writer]])
    /\ UNCHANGED shared

NextMark(r) == Step(r, "marks", [local[r] EXCEPT !.writer = NoOne, !.node = NoOne, !.status = Free(0)])

\* Reads the target's status, to see whether the writer has the latch.
ReadStatus(r) ==
    /\ pc[r] = "status" /\ local[r].node \in Nodes
    /\ IF status[local[r].node].holder # local[r].writer THEN NextMark(r)
       ELSE Step(r, "overtake", [local[r] EXCEPT !.status = status[local[r].node]])
    /\ UNCHANGED shared

\* Tries to set the bit, by one CAS. If that fails, the version is committed or lost already.
Overtake(r) ==
    /\ pc[r] = "overtake" /\ local[r].node \in Nodes
    /\ status' = [status EXCEPT ![local[r].node].overtaken = @ \/ status[local[r].node] = local[r].status]
    /\ NextMark(r)
    /\ UNCHANGED <<clock, seats, visible, past>>

MarksAreRead(r) == pc[r] = "marks" /\ local[r].unread = {}

Choose(r, version) == IF local[r].survey THEN Step(r, "idle", Blank)
                      ELSE Step(r, "return", [local[r] EXCEPT !.version = version, !.seen = 0])

\* Reads the visible version, and takes that if it is not below its own.
ReadVisible(r) ==
    /\ MarksAreRead(r)
    /\ IF visible >= local[r].version THEN Choose(r, visible)
       ELSE Step(r, "raise", [local[r] EXCEPT !.seen = visible])
    /\ UNCHANGED shared

\* Raises the visible version to its own, by CAS.
RaiseVisible(r) ==
    /\ pc[r] = "raise" /\ visible = local[r].seen
    /\ visible' = local[r].version
    /\ Choose(r, local[r].version)
    /\ UNCHANGED <<clock, seats, status, past>>

\* Finds that another reader has raised the visible version first.
FailToRaiseVisible(r) ==
    /\ pc[r] = "raise" /\ visible # local[r].seen
    /\ Step(r, "marks", [local[r] EXCEPT !.seen = 0])
    /\ UNCHANGED shared

\* Returns its snapshot.
ReturnSnapshot(r) ==
    /\ pc[r] = "return"
    /\ history' = [history EXCEPT !.snapshot = Max({@, local[r].version})]
    /\ Step(r, "idle", Blank)
    /\ UNCHANGED <<clock, seats, status, visible, committed>>

-----------------------------------------------------------------------------
GoOnWriting(w) == \/ ReadClock(w) \/ AnnounceMark(w) \/ NewVersion(w) \/ Commit(w)
                  \/ FailToCommit(w) \/ ClearBit(w) \/ ClearMark(w) \/ Unlatch(w)

Read(r) == \/ BeginSurvey(r) \/ BeginSnapshot(r) \/ ReadMark(r) \/ ReadTarget(r) \/ ReadStatus(r) \/ Overtake(r)
           \/ ReadVisible(r) \/ RaiseVisible(r) \/ FailToRaiseVisible(r) \/ ReturnSnapshot(r)

Next == \/ \E w \in Writers : Aim(w) \/ Latch(w) \/ GoOnWriting(w)
        \/ \E r \in Readers : Read(r)

Spec == Init /\ [][Next]_vars

\* WF (weak fairness) says that a thread which can take a step is not put off for ever.
\* Here only readers are sure to go on. Each writer may stop for good at any step.
StallingWritersSpec == Spec /\ \A r \in Readers : WF_vars(Read(r))

\* No writer has to begin a write, but one that has begun goes on.
FairSpec == StallingWritersSpec /\ \A w \in Writers : WF_vars(GoOnWriting(w))

-----------------------------------------------------------------------------
Returning == {r \in Readers : pc[r] = "return"}

\* No version up to a snapshot's is committed later, so the snapshot never changes.
Complete == [][\A v \in committed' \ committed : v > history.snapshot]_vars

\* Nor is any up to the visible version, on which reclamation relies.
VisibleIsFinal == [][\A v \in committed' \ committed : v > visible]_vars

\* A snapshot is not older than one that was returned before it was asked for.
Monotone == \A r \in Returning : local[r].version >= local[r].after

\* A snapshot has every version that was committed before it was asked for.
Fresh == \A r \in Returning : local[r].version >= local[r].owed

\* A committed write becomes visible in the end. P ~> Q says that P is always followed by Q.
CommittedBecomesVisible == \A v \in 1..LastVersion : (v \in committed) ~> (visible >= v)

\* A snapshot that is asked for is returned in the end.
SnapshotsReturn == \A r \in Readers : (pc[r] # "idle") ~> (pc[r] = "idle")

(* To keep models small. In most, readers make one kind of call, and each writer has a node of its own, whose commits are
   not counted. With Renamings, TLC takes states for one if they differ only in the threads' names. *)

OwnNode(w) == {w}
Uncounted(count) == count
Renamings == Permutations(Writers) \cup Permutations(Readers)

\* With this view, it also takes them for one if they differ only in versions that are committed or lost, and in what
\* a snapshot is owed. No action depends on those. It then checks Monotone and Fresh on just one way to each state.
Essence(t) == [local[t] EXCEPT !.owed = 0, !.after = 0,
                               !.version = IF t \in Writers /\ (pc[t] = "clear" \/ IsOvertaken(t)) THEN 0 ELSE @]
WithoutThePast == <<clock, seats, status, visible, history.snapshot, pc, [t \in DOMAIN local |-> Essence(t)]>>

(* States that the models must reach. *)

CommittedOutOfOrder ==
    \E r \in Readers, w \in Writers : MarksAreRead(r) /\ pc[w] = "commit" /\ local[w].version < history.commit
ReadersRace == \E r \in Readers : pc[r] = "raise" /\ visible # local[r].seen
WriterIsOvertaken == \E w \in Writers : pc[w] = "clearBit" /\ local[w].version <= history.snapshot
=============================================================================
