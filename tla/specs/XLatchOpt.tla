------------------------------ MODULE XLatchOpt ------------------------------
(* The optimistic latch of Algorithm 1, on a single node. This is the smallest spec, and the one to read first.

   A writer reads the node's status, makes up its mind without any latch, and then tries one compare-and-set (CAS)
   from the status that it read. If that succeeds, it has the latch and also knows that nothing has changed.

   New to TLA+?  A == e defines A.  /\ is "and" and \/ is "or"; a column of them is a list.  An action is a
   condition on two states: x is a variable before the step, and x' after it.  [f EXCEPT ![k] = v] is f with one
   entry changed.  The model checker TLC tries every order in which the writers can take their actions. *)
EXTENDS Integers, Sequences

CONSTANTS
    Writers, Capacity,
    Kinds       \* the kinds of commit, out of those in Counted

VARIABLES
    status,     \* the node's status word
    entries,    \* what has been committed; only the kind of each commit matters here
    pc,         \* for each writer, what it does next
    local       \* for each writer, the status that it read and the entries that this counted

vars == <<status, entries, pc, local>>

Unlatched(s) == [s EXCEPT !.latched = FALSE, !.retired = FALSE]
Empty == [live |-> 0, dead |-> 0, latched |-> FALSE, retired |-> FALSE, sealed |-> FALSE]
Blank == [status |-> Empty, entries |-> <<>>]

\* The counters after one more commit. An update kills the old entry, and a tombstone is dead itself as well.
\* In an inner node, a version split counts like an update and a merge like a delete.
Counted(s, kind) == CASE kind = "insert" -> [s EXCEPT !.live = @ + 1]
                      [] kind = "update" -> [s EXCEPT !.dead = @ + 1]
                      [] kind = "delete" -> [s EXCEPT !.live = @ - 1, !.dead = @ + 2]
                      [] kind = "keySplit" -> [s EXCEPT !.live = @ + 1, !.dead = @ + 1]
                      [] kind = "mergeKeySplit" -> [s EXCEPT !.dead = @ + 2]

GoTo(w, next) == pc' = [pc EXCEPT ![w] = next]
Finish(w) == GoTo(w, "read") /\ local' = [local EXCEPT ![w] = Blank]

-----------------------------------------------------------------------------
InitWith(first) == /\ status = first
                   /\ entries = <<>>
                   /\ pc = [w \in Writers |-> "read"]
                   /\ local = [w \in Writers |-> Blank]

Init == InitWith(Empty)

\* Reads the status.
ReadStatus(w) ==
    /\ pc[w] = "read"
    /\ local' = [local EXCEPT ![w] = [status |-> Unlatched(status), entries |-> entries]]
    /\ GoTo(w, "latch")
    /\ UNCHANGED <<status, entries>>

\* Takes the latch. The CAS compares and stores in one step.
Latch(w) ==
    /\ pc[w] = "latch" /\ status = local[w].status
    /\ status' = [status EXCEPT !.latched = TRUE]
    /\ GoTo(w, "hold")
    /\ UNCHANGED <<entries, local>>

\* Seals the node, by the same kind of CAS. That tells other writers to replace it.
Seal(w) ==
    /\ pc[w] = "latch" /\ status = local[w].status
    /\ status' = [status EXCEPT !.sealed = TRUE]
    /\ Finish(w)
    /\ UNCHANGED entries

\* Leaves the node, because its CAS has failed or it needs none.
Leave(w) ==
    /\ pc[w] = "latch"
    /\ Finish(w)
    /\ UNCHANGED <<status, entries>>

\* Commits an entry. One step counts it and releases the latch. Watermark.tla has the CAS that a reader can defeat.
Commit(w) ==
    /\ pc[w] = "hold" /\ Len(entries) < Capacity
    /\ \E kind \in Kinds :
          /\ status.live = 0 => kind = "insert"
          /\ entries' = Append(entries, kind)
          /\ status' = Counted(local[w].status, kind)
    /\ Finish(w)

\* Gives up the latch with nothing committed.
Unlatch(w) ==
    /\ pc[w] = "hold"
    /\ status' = Unlatched(status)
    /\ Finish(w)
    /\ UNCHANGED entries

\* Retires the node, which it has merged into another. The latch is never released.
Retire(w) ==
    /\ pc[w] = "hold"
    /\ status' = [status EXCEPT !.retired = TRUE]
    /\ Finish(w)
    /\ UNCHANGED entries

Step(w) == ReadStatus(w) \/ Latch(w) \/ Seal(w) \/ Leave(w) \/ Commit(w) \/ Unlatch(w) \/ Retire(w)

Next == \E w \in Writers : Step(w)

\* [] means "always", and [Next]_vars is a Next step or one that changes nothing.
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
Holders == {w \in Writers : pc[w] = "hold"}

\* At most one writer holds the latch.
Exclusion == \A v, w \in Holders : v = w

\* The latch holder finds the entries that it saw before it took the latch.
\* A CAS cannot tell "unchanged" from "changed and changed back" (ABA), but live + dead grows with every commit.
NoABA == \A w \in Holders : local[w].entries = entries

\* A retired node is never latched or changed again.
RetiredForGood == [][status.retired => Holders' = {} /\ UNCHANGED <<status, entries>>]_vars

\* A state that the model must reach: a writer is about to try a status whose live count is still right.
StaleStatus == \E w \in Writers : pc[w] = "latch" /\ local[w].entries # entries /\ local[w].status.live = status.live
=============================================================================
