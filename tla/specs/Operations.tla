----------------------------- MODULE Operations -----------------------------
(* What a caller can ask of a multiversion map, and a little arithmetic.

   New to TLA+?  A == e defines A.  /\ is "and", \/ is "or", ~ is "not", # is "differs from", \A is "for all"
   and \E is "there is".  A column of /\ or \/ is a list, and its indentation acts as brackets.
   [a |-> 1] is a record, <<1, 2>> a sequence, whose first index is 1, and \o joins two sequences. *)
EXTENDS Integers, Sequences, FiniteSets

Infinity == 9999    \* above every key and version; -Infinity is below them
Absent == 0         \* the value of a key that is not in the map; real values are positive

Put(key, value)               == [name |-> "put", key |-> key, value |-> value]
Insert(key, value)            == [name |-> "insert", key |-> key, value |-> value]
Update(key, value)            == [name |-> "update", key |-> key, value |-> value]
Replace(key, expected, value) == [name |-> "replace", key |-> key, expected |-> expected, value |-> value]
Delete(key)                   == [name |-> "delete", key |-> key, value |-> Absent]
Get(key)                      == [name |-> "get", key |-> key]

\* Open a snapshot, read the keys in [from, to), and close it: by snapshot(), freshSnapshot() and snapshotAt().
Scan(from, to)            == [name |-> "scan", from |-> from, to |-> to]
FreshScan(from, to)       == [name |-> "freshScan", from |-> from, to |-> to]
ScanAt(version, from, to) == [name |-> "scanAt", from |-> from, to |-> to, version |-> version]
ScanAll                   == Scan(-Infinity, Infinity)

\* Open a snapshot, look up one key, and close it.
SnapshotGet(key) == [name |-> "snapshotGet", key |-> key]

IsWrite(op) == op.name \in {"put", "insert", "update", "replace", "delete"}
IsSnapshot(op) == op.name \in {"scan", "freshScan", "scanAt", "snapshotGet"}
IsCall(op) == IsWrite(op) \/ IsSnapshot(op) \/ op.name = "get"

\* Whether a write applies, given the value that it finds.
Applies(op, found) == CASE op.name = "put"     -> TRUE
                        [] op.name = "insert"  -> found = Absent
                        [] op.name = "replace" -> found = op.expected
                        [] OTHER               -> found # Absent

Min(S) == CHOOSE x \in S : \A y \in S : x <= y
Max(S) == CHOOSE x \in S : \A y \in S : x >= y
Elements(sequence) == {sequence[i] : i \in DOMAIN sequence}
=============================================================================
