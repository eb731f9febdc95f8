---------------------------- MODULE LinkBehaviours ----------------------------
(* Spec to code. In simulation mode, TLC prints random behaviours of the tree, one step a line, with what each step
   changes. Replay.java then holds the real tree to them. *)
EXTENDS Link

VARIABLES
    chosen,     \* the scenario, as an index into Linked
    turn        \* the thread that takes the next step

\* The last three begin behind a snapshot, as their models do.
Linked == <<LastSlot, VersionSplit, KeySplit, Merge, MergeKeySplit, RootSplit, Promotion, DeepInnerMerge,
            GetDuringMerge, ReuseUnderWriter, ReuseUnderGet, ReuseUnderSnapshot, ReuseUnderSnapshotAt,
            SnapshotAtOvertakes, ReuseOfRoot, DeepKeySplit, DeepMerge, DeepPromotion, DeepRootSplit,
            ReuseUnderRejectedWrite, Replaces, FreshSnapshot, TwoReaders, Sealing, DeepReuse, DeepOpenOnly,
            OpenOnlyUnderSnapshotAt, KeepingOpenOnly(ReuseOfRoot), OvertakenRoot, ThreeSnapshots,
            JoinOldRoot, JoinOldRoot, Hole>>

\* How many snapshots of each version are in the registry.
Leases == [v \in Registered |-> Cardinality({r \in Readers : registry[r] = v})
                                + Cardinality({r \in Readers : HostHasClosed(r) /\ guest[r].version = v})]

\* All that the real tree shows of itself, apart from what is in its nodes.
Shared == [rootStar |-> rootStar, clock |-> clock, mark |-> mark, visible |-> visible, pin |-> pin,
           registry |-> Leases, horizon |-> horizon.version, graveyard |-> graveyard, reusable |-> Reusable,
           names |-> DOMAIN nodes]

Changes(old, new) == [k \in {k \in DOMAIN new : k \in DOMAIN old => old[k] # new[k]} |-> new[k]]

\* A thread tends to take several steps in a row. Otherwise none would ever fall far behind.
PassTurn == LET free == IF chosen > Len(Linked) - 3 THEN Opener' ELSE Threads
                busy == {t \in free : plan'[t] # <<"Stop">>}
            IN  turn' = IF busy = {} THEN "nobody"
                        ELSE IF turn \in busy /\ RandomElement(1..5) > 1 THEN turn ELSE RandomElement(busy)

BehavioursInit == chosen \in DOMAIN Linked /\ turn = "setup" /\ LinkInit(Linked[chosen])

Begin == /\ turn = "setup"
         /\ UNCHANGED <<vars, action, event>>
         /\ PassTurn
         /\ PrintT(ToString([scenario |-> Linked[chosen], nodes |-> nodes, shared |-> Shared]))

TakeTurn == /\ turn \in Threads
            /\ Heard(turn)
            /\ PassTurn
            /\ PrintT(ToString([action |-> action', event |-> event',
                                nodes |-> Changes(nodes, nodes'), shared |-> Changes(Shared, Shared')]))

BehavioursSpec == BehavioursInit /\ [][(Begin \/ TakeTurn) /\ UNCHANGED chosen]_<<vars, action, event, turn, chosen>>
=============================================================================
