------------------------------ MODULE LinkTraces ------------------------------
(* Code to spec. Recorder.java runs the real tree under random schedules, and TraceCheck.java writes what the hook
   heard into the module Recorded, as a sequence Traces of records [setup, work, retention, events]. Here the spec lets
   the same threads move in the same order, and must come up with the very same events. *)
EXTENDS Link, Recorded

VARIABLES trace, position   \* which trace, and how many of its events have been followed

Events == Traces[trace].events

TracesInit == trace \in DOMAIN Traces /\ position = 0 /\ LinkInit(Traces[trace])

\* The real tree clears, reuses or frees a node. That is no step of the spec, but the spec must call the node reusable.
\* A node that it keeps for a snapshot must be one that the spec keeps.
Reuse(e) == /\ action' = "Reuse"
            /\ event' = IF e[2] = "KEEP" /\ e[3] \in Reusable THEN <<e[1], "NOT_NEEDED", e[3], horizon.version>>
                        ELSE IF e[2] # "KEEP" /\ e[3] \notin Reusable
                        THEN <<e[1], "STILL_NEEDED", e[3], horizon.version>>
                        ELSE e
            /\ UNCHANGED vars

Follow == /\ position < Len(Events)
          /\ position' = position + 1 /\ UNCHANGED trace
          /\ \E e \in {Events[position + 1]} :
                IF e[2] \in {"KEEP", "CLEAR", "REUSE", "FREE"} THEN Reuse(e)
                ELSE IF At(e[1], "Stop") THEN action' = "Stop" /\ event' = <<e[1], "STOP", 0, 0>> /\ UNCHANGED vars
                ELSE Heard(e[1])

TracesSpec == TracesInit /\ [][Follow]_<<vars, action, event, trace, position>>

\* The spec's step is the one that the real tree took.
SameEvent == position > 0 => event = Events[position]
=============================================================================
