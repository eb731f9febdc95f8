--------------------------- MODULE WatermarkFaults ---------------------------
(* Section 5.1 as printed, and ways to get overtaking wrong. A model puts these in the place of the right definitions,
   and TLC must then find a counterexample. *)
EXTENDS Watermark

(* lagging-snapshot: a snapshot stays at the watermark, as in the paper. The next two faults come on top of this one. *)

NeverOvertakes(r) == FALSE

(* last-commit-watermark: a writer's mark is the last version that it committed, and at first there is none. *)

\* Announces nothing.
AnnounceNothing(w) == pc[w] = "announce" /\ Step(w, "newVersion", [local[w] EXCEPT !.seen = 0]) /\ UNCHANGED shared

LastCommit(w) == local[w].version

(* backward-snapshot: each reader works out a minimum of its own. *)

\* Takes its own watermark, whatever other snapshots have been given.
KeepOwnWatermark(r) == MarksAreRead(r) /\ Choose(r, local[r].version) /\ UNCHANGED shared

(* commit-by-store: a writer looks at the bit and then commits by a store, so it misses a bit that is set in between. *)

StoreRegardless(w) == TRUE

(* same-version-again: an overtaken writer clears the bit, and commits the version that it has. *)

CommitAtOnce(w) == Step(w, "commit", local[w])

(* draw-before-clear: it takes a new version first, and only then clears the bit and commits at once. That wipes out
   the bit on which a second snapshot has relied. *)

DrawFirst == "clock"
ClearAfterSecondDraw(w) == IF local[w].version = 0 THEN "commit" ELSE "clearBit"
=============================================================================
