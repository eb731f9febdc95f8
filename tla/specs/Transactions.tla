---------------------------- MODULE Transactions ----------------------------
(* Transactions at three isolation levels. Read it beside Commits.java and BufferedTransaction.java.

   The tree is taken for what the other specs show it to be: a map whose writes get rising versions, and whose snapshots
   never change. Commits take turns. Each validates, applies its writes one by one, and then publishes a snapshot.
   It may fail at any point, and the next one then takes its writes back. *)
EXTENDS Integers, Sequences

CONSTANTS Threads, Keys, Values, LastVersion

VARIABLES
    rows, clock,    \* the tree's newest state, and how many writes it has had
    published,      \* the snapshot that a transaction gets when it begins, and the number of its commit
    recent,         \* for each key, the number of the last commit that wrote it, or 0 once that has been pruned
    undo,           \* what the keys had before a commit that is not published, latest first
    txn,            \* each thread's transaction
    committed       \* the effect of all whole commits; only the properties need it

vars == <<rows, clock, published, recent, undo, txn, committed>>

Absent == 0
Empty == [k \in Keys |-> Absent]
NoWrites == [k \in {} |-> Absent]
Levels == {"read committed", "snapshot", "serializable"}

\* "since" has the keys that others have committed meanwhile. It too is only a note for the properties.
Idle == [pc |-> "idle", level |-> "read committed", reading |-> [rows |-> Empty, commit |-> 0],
         got |-> {}, from |-> 1, reached |-> 0, writes |-> NoWrites, left |-> {}, since |-> {}]

Init == /\ rows = Empty /\ clock = 0 /\ committed = Empty
        /\ published = [rows |-> Empty, commit |-> 0]
        /\ recent = [k \in Keys |-> 0] /\ undo = <<>>
        /\ txn = [t \in Threads |-> Idle]

Becomes(t, next) == txn' = [txn EXCEPT ![t] = next]
Checks(t) == txn[t].level # "read committed"
HasTurn(t) == txn[t].pc \in {"validate", "conflict", "apply"}
Written(t) == DOMAIN txn[t].writes

\* The keys are 1, 2 and so on. A scan is a pair: where it began, and the last row that it showed, or PastTheEnd.
PastTheEnd == 99
Scans(t) == {<<1, 0>>} \cup IF txn[t].level # "serializable" THEN {}
                           ELSE {s \in Keys \X (Keys \cup {PastTheEnd}) :
                                    s[2] = PastTheEnd \/ (s[1] <= s[2] /\ txn[t].reading.rows[s[2]] # Absent)}

\* The keys of which a transaction has learnt something.
Seen(t) == txn[t].got \cup {k \in Keys : txn[t].from <= k /\ k <= txn[t].reached}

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
\* Its reads came from a snapshot, so it does not matter when it made them. Only a serializable one has noted them.
\* It may have scanned from any key on, and stopped at any row, or at the end.
TakeTurn(t) ==
    /\ txn[t].pc = "open" /\ \A other \in Threads : ~HasTurn(other)
    /\ \E keys \in SUBSET Keys \ {{}} : \E writes \in [keys -> Values \cup {Absent}] :
       \E got \in IF txn[t].level = "serializable" THEN SUBSET (Keys \ keys) ELSE {{}}, scan \in Scans(t) :
          Becomes(t, [txn[t] EXCEPT !.pc = "validate", !.writes = writes, !.got = got,
                                    !.from = scan[1], !.reached = scan[2]])
    /\ UNCHANGED <<rows, clock, published, recent, undo, committed>>

\* Takes back one write of a commit that failed.
Undo(t) ==
    /\ txn[t].pc = "validate" /\ undo # <<>>
    /\ rows' = [rows EXCEPT ![Head(undo).key] = Head(undo).value]
    /\ undo' = Tail(undo)
    /\ UNCHANGED <<clock, published, recent, txn, committed>>

Guarded(t) == Written(t) \cup Seen(t)
Conflicts(t) == Checks(t) /\ \E k \in Guarded(t) : recent[k] > txn[t].reading.commit
InUse == {published.commit} \cup {txn[t].reading.commit : t \in {u \in Threads : Checks(u)}}

\* Looks for a conflict.
Validate(t) ==
    /\ txn[t].pc = "validate" /\ undo = <<>>
    /\ Becomes(t, IF Conflicts(t) THEN [txn[t] EXCEPT !.pc = "conflict"]
                  ELSE [txn[t] EXCEPT !.pc = "apply", !.left = Written(t)])
    /\ UNCHANGED <<rows, clock, published, recent, undo, committed>>

\* Drops the notes that no open transaction needs. Whoever ends one may do that, in the middle of any commit.
Prune ==
    /\ recent' = [k \in Keys |-> IF \A commit \in InUse : recent[k] <= commit THEN 0 ELSE recent[k]]
    /\ UNCHANGED <<rows, clock, published, undo, txn, committed>>

\* Makes one of its writes to the tree.
Apply(t) ==
    /\ txn[t].pc = "apply" /\ txn[t].left # {} /\ clock < LastVersion
    /\ LET k == CHOOSE key \in txn[t].left : TRUE
       IN  /\ undo' = <<[key |-> k, value |-> rows[k]]>> \o undo
           /\ clock' = clock + 1
           /\ rows' = [rows EXCEPT ![k] = txn[t].writes[k]]
           /\ Becomes(t, [txn[t] EXCEPT !.left = @ \ {k}])
    /\ UNCHANGED <<published, recent, committed>>

\* Publishes a snapshot with all its writes, which is the moment of its commit.
Publish(t) ==
    /\ txn[t].pc = "apply" /\ txn[t].left = {}
    /\ published' = [rows |-> rows, commit |-> published.commit + 1]
    /\ recent' = [k \in Keys |-> IF k \in Written(t) THEN published'.commit ELSE recent[k]]
    /\ undo' = <<>>
    /\ committed' = [k \in Keys |-> IF k \in Written(t) THEN txn[t].writes[k] ELSE committed[k]]
    /\ txn' = [u \in Threads |-> IF u = t THEN Idle
                                 ELSE IF Checks(u) THEN [txn[u] EXCEPT !.since = @ \cup Written(t)] ELSE txn[u]]
    /\ UNCHANGED <<rows, clock>>

Next == \/ Prune
        \/ \E t \in Threads : Begin(t) \/ End(t) \/ TakeTurn(t) \/ Undo(t) \/ Validate(t) \/ Apply(t) \/ Publish(t)
Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Whoever reads sees every commit so far, whole, and nothing of one that is in progress or has failed.
AllOrNothing == published.rows = committed

Passed == {t \in Threads : txn[t].pc = "apply"}

\* No one commits a key that another has committed since it began, unless it runs at read committed.
FirstCommitWins == \A t \in Passed : Written(t) \cap txn[t].since = {}

\* What a serializable transaction has read is still so when it commits, so it might as well have run at that moment.
Serializable == \A t \in Passed : \A k \in Seen(t) : txn[t].reading.rows[k] = committed[k]

\* A conflict comes only of a real commit, on a key that the transaction has written or seen.
NoFalseConflict == \A t \in Threads : txn[t].pc = "conflict" => (Written(t) \cup Seen(t)) \cap txn[t].since # {}

\* A model must reach this: one transaction is about to lose to a commit, while another commit has failed half way.
ConflictAfterAFailure == undo # <<>> /\ \E t \in Threads : txn[t].pc = "validate" /\ Written(t) \cap txn[t].since # {}
=============================================================================
