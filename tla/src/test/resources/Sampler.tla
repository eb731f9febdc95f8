------------------------------- MODULE Sampler -------------------------------
(* Each operator that the translator knows, in formulas that a random walk makes both true and false. *)
EXTENDS Integers, Sequences

CONSTANTS Things, Few, Top
ASSUME Few \subseteq Things /\ Top \in Nat

VARIABLES n, flag, some, table, word

TypeOK == /\ n \in Int /\ flag \in BOOLEAN /\ some \in SUBSET Things /\ word \in Seq(STRING)
          /\ table \in [Things -> [size : Nat, parts : SUBSET (0..1)]]
Assumed == TRUE

Init == n = 0 /\ flag = FALSE /\ some = {} /\ word = <<>> /\ table = [t \in Things |-> [size |-> 0, parts |-> {}]]

Becomes(x, value) == x' = value
Count == n' \in -2..Top /\ n' # n /\ Becomes(flag, ~flag) /\ UNCHANGED <<some, table, word>>
Toggle(t) == some' = (IF t \in some THEN some \ {t} ELSE some \cup {t}) /\ UNCHANGED <<n, flag, table, word>>
Fill(t) == /\ table' = [table EXCEPT ![t].size = IF @ > 1 THEN @ - 3 ELSE @ + 1, ![t].parts = {n} \cup (@ \cap {0})]
           /\ UNCHANGED <<n, flag, some, word>>
Spell == /\ word' = IF Len(word) >= 2 THEN <<>>
                    ELSE Append(word, CASE n < 0 -> "low" [] n = 0 -> "zero" [] OTHER -> "high")
         /\ UNCHANGED <<n, flag, some, table>>
Next == Count \/ Spell \/ \E t \in Things : Toggle(t) \/ Fill(t)

Sizes == {table[t].size : t \in Things}
Logic == (flag => n > 0) <=> (n <= 1 \/ ~flag)
Arithmetic == -n + 1 >= n - 1 /\ n >= 0
Least == (CHOOSE x \in Sizes : \A y \in Sizes : x <= y) = 0
Image == 1 \in Sizes /\ 2 \notin Sizes
Filter == {t \in Things : table[t].size = 0} \subseteq some \cup Few
Sets == some \cap Few = {} \/ Things \ some = Few
Pairs == \E s, t \in some, b \in BOOLEAN : s # t /\ b = flag
Interval == \A i \in 1..n : \E t \in Things : i - 1 \in table[t].parts
Tuples == <<n, flag>> # <<1, TRUE>>
Words == word = <<>> \/ word \in Seq({"low", "zero"})
Records == LET Row(k) == [size |-> k, parts |-> {k - 1}] IN \E t \in Few : table[t] = Row(1)
Functions == table = [t \in Things |-> IF t \in Few THEN table[t] ELSE [size |-> 0, parts |-> {}]]
Rises == [][n' > n]_<<n, some>>

Invariant == TypeOK /\ Logic /\ Arithmetic /\ Least /\ Image /\ Filter /\ Sets /\ Pairs /\ Interval /\ Tuples /\ Words
Goals == Records /\ Functions /\ Rises
=============================================================================
