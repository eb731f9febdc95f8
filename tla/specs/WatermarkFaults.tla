--------------------------- MODULE WatermarkFaults ---------------------------
(* Section 5.1 as printed. A model puts these in the place of the right definitions, and TLC must then find a
   counterexample. *)
EXTENDS Watermark

(* last-commit-watermark: a writer's mark is the last version that it committed, and at first there is none. *)

\* Announces nothing.
AnnounceNothing(w) ==
    /\ pc[w] = "announce"
    /\ Step(w, "newVersion", [local[w] EXCEPT !.seen = 0])
    /\ UNCHANGED <<clock, mark, visible, committed, history>>

LastCommit(w) == local[w].version

(* backward-snapshot: each reader works out a minimum of its own. *)

\* Takes its own watermark, whatever other snapshots have been given.
KeepOwnWatermark(r) ==
    /\ pc[r] = "load"
    /\ Choose(r, local[r].version)
    /\ UNCHANGED <<clock, mark, visible, committed, history>>
=============================================================================
