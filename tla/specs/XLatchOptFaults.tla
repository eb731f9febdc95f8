--------------------------- MODULE XLatchOptFaults ---------------------------
EXTENDS XLatchOpt

(* no-dead-counter: with only the live entries counted, a status can change and change back. *)

CountedLiveOnly(s, kind) == [s EXCEPT !.live = @ + CASE kind = "insert" -> 1 [] kind = "update" -> 0 [] OTHER -> -1]
=============================================================================
