---------------------------- MODULE Transactions ----------------------------
(* Transactions at three isolation levels. Read it beside Commits.java and BufferedTransaction.java.

   The tree is taken for what the other specs show it to be: a map whose writes get rising versions, and whose snapshots
   never change. Commits take turns. Each validates, applies its writes one by one, and then publishes a snapshot.
   It may fail at any point, and the next one then takes its writes back. *)
EXTENDS Integers, Sequences

CONSTANTS Threads, Keys, Values, LastVersion

VARIABLES
    rows, clock,    \* the tree's newest state, and its version
    published,      \* the snapshot that a transaction gets when it begins
    recent,         \* for each key, the version of its last write, or 0 once that has been pruned
    undo,           \* what the keys had before a commit that is not published, latest first
    txn,            \* each thread's transaction
    committed       \* the effect of all whole commits; only the properties need it

vars == <<rows, clock, published, recent, undo, txn, committed>>

Absent == 0
Empty == [k \in Keys |-> Absent]
NoWrites == [k \in {} |-> Absent]
Levels == {"read committed", "snapshot", "serializable"}

\* "since" has the keys that others have committed meanwhile. It too is only a note for the properties.
Idle == [pc |-> "idle", level |-> "read committed", reading |-> [rows |-> Empty, version |-> 0],
         got |-> {}, scanned |-> {}, writes |-> NoWrites, left |-> {}, since |-> {}]

Init == /\ rows = Empty /\ clock = 0 /\ committed = Empty
        /\ published = [rows |-> Empty, version |-> 0]
        /\ recent = [k \in Keys |-> 0] /\ undo = <<>>
        /\ txn = [t \in Threads |-> Idle]

Becomes(t, next) == txn' = [txn EXCEPT ![t] = next]
Checks(t) == txn[t].level # "read committed"
HasTurn(t) == txn[t].pc \in {"validate", "conflict", "apply"}
Written(t) == DOMAIN txn[t].writes

-----------------------------------------------------------------------------
\* Begins a transaction. At read committed each read goes to "published" afresh, so it keeps no snapshot.
Begin(t) ==
    /\ txn[t].pc = "idle"
    /\ \E level \in Levels :
          Becomes(t, [Idle EXCEPT !.pc = "open", !.level = level,
                                  !.reading = IF level = "read committed" THEN @ ELSE published])
    /\ UNCHANGED <<rows, clock, published, recent, undo, committed>>

\* Ends without a write: it rolls back, has only read, has met a conflict, or fails during its turn.
End(t) ==
    /\ txn[t].pc # "idle"
    /\ Becomes(t, Idle)
    /\ UNCHANGED <<rows, clock, published, recent, undo, committed>>

\* Takes its turn, with the writes that it has buffered.
\* Its reads came from a snapshot, so it does not matter when it made them. Only a serializable one has noted them,
\* and only those of keys that it does not write can add a conflict.
TakeTurn(t) ==
    /\ txn[t].pc = "open" /\ \A other \in Threads : ~HasTurn(other)
    /\ \E keys \in SUBSET Keys \ {{}} : \E writes \in [keys -> Values \cup {Absent}] :
       \E got, scanned \in IF txn[t].level = "serializable" THEN SUBSET (Keys \ keys) ELSE {{}} :
          /\ got \cap scanned = {}
          /\ Becomes(t, [txn[t] EXCEPT !.pc = "validate", !.writes = writes, !.got = got, !.scanned = scanned])
    /\ UNCHANGED <<rows, clock, published, recent, undo, committed>>

\* Takes back one write of a commit that failed.
Undo(t) ==
    /\ txn[t].pc = "validate" /\ undo # <<>>
    /\ rows' = [rows EXCEPT ![Head(undo).key] = Head(undo).value]
    /\ recent' = [recent EXCEPT ![Head(undo).key] = Head(undo).version]
    /\ undo' = Tail(undo)
    /\ UNCHANGED <<clock, published, txn, committed>>

Guarded(t) == Written(t) \cup txn[t].got \cup txn[t].scanned
Conflicts(t) == Checks(t) /\ \E k \in Guarded(t) : recent[k] > txn[t].reading.version
InUse == {published.version} \cup {txn[t].reading.version : t \in {u \in Threads : Checks(u)}}

\* Looks for a conflict. If there is none, it may prune the notes that no open transaction needs.
Validate(t) ==
    /\ txn[t].pc = "validate" /\ undo = <<>>
    /\ IF Conflicts(t) THEN Becomes(t, [txn[t] EXCEPT !.pc = "conflict"]) /\ UNCHANGED recent
       ELSE /\ Becomes(t, [txn[t] EXCEPT !.pc = "apply", !.left = Written(t)])
            /\ recent' \in {recent, [k \in Keys |-> IF \A v \in InUse : recent[k] <= v THEN 0 ELSE recent[k]]}
    /\ UNCHANGED <<rows, clock, published, undo, committed>>

\* Makes one of its writes to the tree.
Apply(t) ==
    /\ txn[t].pc = "apply" /\ txn[t].left # {} /\ clock < LastVersion
    /\ LET k == CHOOSE key \in txn[t].left : TRUE
       IN  /\ undo' = <<[key |-> k, value |-> rows[k], version |-> recent[k]]>> \o undo
           /\ clock' = clock + 1
           /\ rows' = [rows EXCEPT ![k] = txn[t].writes[k]]
           /\ recent' = [recent EXCEPT ![k] = clock']
           /\ Becomes(t, [txn[t] EXCEPT !.left = @ \ {k}])
    /\ UNCHANGED <<published, committed>>

\* Publishes a snapshot with all its writes, which is the moment of its commit.
Publish(t) ==
    /\ txn[t].pc = "apply" /\ txn[t].left = {}
    /\ published' = [rows |-> rows, version |-> clock]
    /\ undo' = <<>>
    /\ committed' = [k \in Keys |-> IF k \in Written(t) THEN txn[t].writes[k] ELSE committed[k]]
    /\ txn' = [u \in Threads |-> IF u = t THEN Idle
                                 ELSE IF Checks(u) THEN [txn[u] EXCEPT !.since = @ \cup Written(t)] ELSE txn[u]]
    /\ UNCHANGED <<rows, clock, recent>>

Next == \E t \in Threads :
            Begin(t) \/ End(t) \/ TakeTurn(t) \/ Undo(t) \/ Validate(t) \/ Apply(t) \/ Publish(t)
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Whoever reads sees every commit so far, whole, and nothing of one that is in progress or has failed.
AllOrNothing == published.rows = committed

Passed == {t \in Threads : txn[t].pc = "apply"}

\* No one commits a key that another has committed since it began, unless it runs at read committed.
FirstCommitWins == \A t \in Passed : Written(t) \cap txn[t].since = {}

\* What a serializable transaction has read is still so when it commits, so it might as well have run at that moment.
Serializable == \A t \in Passed : \A k \in txn[t].got \cup txn[t].scanned : txn[t].reading.rows[k] = committed[k]

\* A conflict comes only of a real commit, on a key that the transaction has written or noted as read.
NoFalseConflict == \A t \in Threads : txn[t].pc = "conflict" =>
                       (Written(t) \cup txn[t].got \cup txn[t].scanned) \cap txn[t].since # {}

\* A model must reach this: one transaction is about to lose to a commit, while another commit has failed half way.
ConflictAfterAFailure == undo # <<>> /\ \E t \in Threads : txn[t].pc = "validate" /\ Written(t) \cap txn[t].since # {}
=============================================================================
