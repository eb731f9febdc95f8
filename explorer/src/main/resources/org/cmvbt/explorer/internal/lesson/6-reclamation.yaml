title: Reclamation
tab: Reclamation
acts:
  - capacity: 6
    retention: open
    pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          snapshot s
          insert 70 g
        say: |
          This tree keeps only the versions that someone can still read. A split has killed N1 at version 7 and put it
          in the graveyard, where the next split will look for a leaf to reuse.
        expect: [opens the snapshot s at version 6, "at version 7: N1 became"]
        ask:
          question: The snapshot `s` is open at version 6. May N1 be reused?
          choices: [Yes. It is dead., No. It belongs to version 6.]
          answer: No. It belongs to version 6.
      - run: |
          update 10 p
          update 10 q
          update 10 r
          update 20 t
        say: |
          The writer made a survey of who needs what. The oldest version in use is the horizon, here 6. A node is free
          only if it died at the horizon or before, so the writer allocated N5 instead.
        expect: [sets the horizon to 6, N2 became N5]
        ask:
          question: What happens to the graveyard when we close `s`?
          choices: [Nothing yet., N1 is freed., Both nodes are freed.]
          answer: Nothing yet.
      - run: |
          close s
          update 30 u
          update 30 v
        say: |
          Closing only takes the version out of a registry. There is no background thread: writers reclaim on demand.
          Two more updates have filled N5, so that demand is about to come.
        expect: [closes the snapshot s]
      - run: |
          update 10 w
        select: 1
        say: |
          This survey moved the horizon to 11, the version that the writer itself had pinned. N1 died before that, and
          starts a second life as the new leaf.
        expect: [sets the horizon to 11, takes N1 from the graveyard, N5 became N1]
        ask:
          question: What does `scan at 6` do now?
          choices: [It finds the old rows., It finds N1's new rows., It is refused.]
          answer: It is refused.
      - run: |
          scan at 6
          A: put 40 x
          A to pin
        say: |
          A version below the horizon is gone for good, and asking for it is an error, never a wrong answer.

          Snapshots are not the only users of old nodes. A writer on its way down may stand on a node just as it dies. So
          every operation first pins the visible version, as A has, and no node that it can reach is reused until it
          unpins.
        expect: [is refused, A pins version 15]
