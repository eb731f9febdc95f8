------------------------------ MODULE Watermark ------------------------------
(* Which version may a snapshot have (section 5.1)?  Versions are issued in order but committed in any order,
   so a snapshot must stay below every version that is still in flight.

       writer                          reader
       (1) mark = clock                (a) now = clock
       (2) version = ++clock           (b) watermark = min(now, all marks)
       (3) commit                      (c) visible = max(visible, watermark)
       (4) mark = none

   The tree is left out here, which makes room for more threads. Each read or write of a shared variable is an
   action of its own, so (1) is two actions, (b) is one for each mark, and (c) is a loop around a CAS. *)
EXTENDS Integers, FiniteSets

CONSTANTS
    Writers,
    Readers,        \* these call snapshot() again and again
    FreshReaders,   \* and these freshSnapshot()
    LastVersion     \* writers stop here, to keep the model finite

VARIABLES
    clock,          \* the last version issued
    mark,           \* for each writer, a version below the one it has in flight, or None
    visible,        \* the largest version that a snapshot has been given
    committed,      \* the committed versions
    pc, local,      \* for each thread, what it does next and its local variables
    history         \* the largest versions that writes and snapshots have returned; only the properties need it

vars == <<clock, mark, visible, committed, pc, local, history>>

None == 9999
Min(S) == CHOOSE x \in S : \A y \in S : x <= y
Max(S) == CHOOSE x \in S : \A y \in S : x >= y

AllReaders == Readers \cup FreshReaders
InFlight == {w \in Writers : pc[w] # "idle"}

\* "owed" and "after" are notes for the properties, taken from the history when a call begins.
Blank == [seen |-> 0, version |-> 0, unread |-> {}, wanted |-> 0, owed |-> 0, after |-> 0]

Step(t, next, locals) == pc' = [pc EXCEPT ![t] = next] /\ local' = [local EXCEPT ![t] = locals]

Init == /\ clock = 0 /\ visible = 0 /\ committed = {}
        /\ mark = [w \in Writers |-> None]
        /\ pc = [t \in Writers \cup AllReaders |-> "idle"]
        /\ local = [t \in Writers \cup AllReaders |-> Blank]
        /\ history = [write |-> 0, snapshot |-> 0]

\* Only there to keep a model finite.
VersionsAreLeft == clock + Cardinality({v \in Writers : pc[v] \in {"announce", "newVersion"}}) < LastVersion

-----------------------------------------------------------------------------
\* Begins a write, and reads the clock.
BeginWrite(w) ==
    /\ pc[w] = "idle" /\ VersionsAreLeft
    /\ Step(w, "announce", [Blank EXCEPT !.seen = clock, !.owed = history.write])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

\* Announces what it read as its mark. The clock may have moved on since.
AnnounceMark(w) ==
    /\ pc[w] = "announce"
    /\ mark' = [mark EXCEPT ![w] = local[w].seen]
    /\ Step(w, "newVersion", [local[w] EXCEPT !.seen = 0])
    /\ UNCHANGED <<clock, visible, committed, history>>

\* Takes the next version.
NewVersion(w) ==
    /\ pc[w] = "newVersion"
    /\ clock' = clock + 1
    /\ Step(w, "commit", [local[w] EXCEPT !.version = clock'])
    /\ UNCHANGED <<mark, visible, committed, history>>

\* Commits its version.
Commit(w) ==
    /\ pc[w] = "commit"
    /\ committed' = committed \cup {local[w].version}
    /\ Step(w, "clear", local[w])
    /\ UNCHANGED <<clock, mark, visible, history>>

MarkAtRest(w) == None

\* Ends its write, and resets its mark.
ClearMark(w) ==
    /\ pc[w] = "clear"
    /\ mark' = [mark EXCEPT ![w] = MarkAtRest(w)]
    /\ history' = [history EXCEPT !.write = Max({@, local[w].version})]
    /\ Step(w, "idle", Blank)
    /\ UNCHANGED <<clock, visible, committed>>

-----------------------------------------------------------------------------
\* Asks for a snapshot, and reads the clock.
\* It is owed the writes that returned before now and before each write in flight began.
BeginSnapshot(r) ==
    /\ pc[r] = "idle" /\ r \in Readers
    /\ Step(r, "marks", [Blank EXCEPT !.version = clock, !.unread = Writers, !.after = history.snapshot,
                                      !.owed = Min({history.write} \cup {local[w].owed : w \in InFlight})])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

\* Asks for a fresh snapshot, and reads the clock to learn which version to wait for.
BeginFreshSnapshot(r) ==
    /\ pc[r] = "idle" /\ r \in FreshReaders
    /\ Step(r, "clock", [Blank EXCEPT !.wanted = clock, !.after = history.snapshot, !.owed = history.write])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

\* Reads the clock.
ReadClock(r) ==
    /\ pc[r] = "clock"
    /\ Step(r, "marks", [local[r] EXCEPT !.version = clock, !.unread = Writers, !.seen = 0])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

\* Reads one writer's mark. Any order will do.
ReadMark(r) ==
    /\ pc[r] = "marks"
    /\ \E w \in local[r].unread :
          Step(r, IF local[r].unread = {w} THEN "load" ELSE "marks",
               [local[r] EXCEPT !.version = Min({@, mark[w]}), !.unread = @ \ {w}])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

Choose(r, version) ==
    Step(r, IF version >= local[r].wanted THEN "return" ELSE "clock",
         [local[r] EXCEPT !.version = version, !.seen = 0])

\* Reads the visible version, and takes that if it is not below its own watermark.
ReadVisible(r) ==
    /\ pc[r] = "load"
    /\ IF visible >= local[r].version THEN Choose(r, visible)
       ELSE Step(r, "raise", [local[r] EXCEPT !.seen = visible])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

\* Raises the visible version to its watermark, by CAS.
RaiseVisible(r) ==
    /\ pc[r] = "raise" /\ visible = local[r].seen
    /\ visible' = local[r].version
    /\ Choose(r, local[r].version)
    /\ UNCHANGED <<clock, mark, committed, history>>

\* Finds that another reader has raised the visible version first.
FailToRaiseVisible(r) ==
    /\ pc[r] = "raise" /\ visible # local[r].seen
    /\ Step(r, "load", [local[r] EXCEPT !.seen = 0])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

\* Returns its snapshot.
ReturnSnapshot(r) ==
    /\ pc[r] = "return"
    /\ history' = [history EXCEPT !.snapshot = Max({@, local[r].version})]
    /\ Step(r, "idle", Blank)
    /\ UNCHANGED <<clock, mark, visible, committed>>

-----------------------------------------------------------------------------
GoOnWriting(w) == AnnounceMark(w) \/ NewVersion(w) \/ Commit(w) \/ ClearMark(w)

Read(r) == \/ BeginSnapshot(r) \/ BeginFreshSnapshot(r) \/ ReadClock(r) \/ ReadMark(r)
           \/ ReadVisible(r) \/ RaiseVisible(r) \/ FailToRaiseVisible(r) \/ ReturnSnapshot(r)

Next == \/ \E w \in Writers : BeginWrite(w) \/ GoOnWriting(w)
        \/ \E r \in AllReaders : Read(r)

Spec == Init /\ [][Next]_vars

\* WF (weak fairness) says that a thread which can take a step is not put off for ever.
\* No writer has to begin a write, but one that has begun goes on.
FairSpec == /\ Spec
            /\ \A w \in Writers : WF_vars(GoOnWriting(w))
            /\ \A r \in AllReaders : WF_vars(Read(r))

-----------------------------------------------------------------------------
Returning == {r \in AllReaders : pc[r] = "return"}

\* Every version up to a snapshot's is committed, so the snapshot will never change.
Complete == \A r \in Returning : 1..local[r].version \subseteq committed

\* A snapshot is not older than one that was returned before it was asked for.
Monotone == \A r \in Returning : local[r].version >= local[r].after

\* A snapshot holds the writes that it is owed. With no write in flight those are all, so at rest it is exact.
NotStale == \A r \in Returning : local[r].version >= local[r].owed

\* A committed write becomes visible in the end. P ~> Q says that P is always followed by Q.
CommittedBecomesVisible == \A v \in 1..LastVersion : (v \in committed) ~> (visible >= v)

\* A snapshot that is asked for is returned in the end.
SnapshotsReturn == \A r \in AllReaders : (pc[r] # "idle") ~> (pc[r] = "idle")

(* States that the models must reach. *)

CommittedOutOfOrder == Returning # {} /\ \E v \in committed : v > 1 /\ v - 1 \notin committed
ReadersRace == \E r \in AllReaders : pc[r] = "raise" /\ visible # local[r].seen
FreshReaderWaits == \E r \in FreshReaders : pc[r] = "load" /\ Max({visible, local[r].version}) < local[r].wanted
=============================================================================
