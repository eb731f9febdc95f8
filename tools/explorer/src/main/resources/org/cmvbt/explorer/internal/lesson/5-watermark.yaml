title: Which version may a snapshot have?
summary: Writers commit out of order, so a snapshot has to stay below the watermark.
acts:
  - pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          A: put 15 x
          A to new-version
        show: [tree, plane, log, code, clock, counts, roots, threads]
        say: |
          A snapshot must give the same answers for as long as it is open. That was easy while each write ended before the
          next began.

          But writers in different leaves need different latches, so they can overtake each other. Six inserts and a
          split took versions 1 to 7, and A has taken 8 for the key 15. We stop it before it writes anything.
        expect: [takes version 8]
      - run: |
          B: put 45 y
          B finish
        say: |
          B has used the other leaf, committed version 9 and returned from its call. Version 8 is still missing, and A
          may commit it at any moment.

          Remember that a reader skips only the entries that are uncommitted, or later than its own version.
        expect: [B has written 45 = y at version 9]
        ask:
          question: C opens a snapshot. Which is the newest version whose answers cannot change any more?
          choices: [Version 7., Version 8., Version 9.]
          answer: Version 7.
      - run: |
          C: snapshot s
          C to read-clock
          C to read-mark
          C finish
        version: 7
        show: [tree, plane, log, code, clock, counts, roots, threads, marks]
        say: |
          At 8 or 9, A's write would turn up in the snapshot later. To warn readers, a writer announces the clock's value
          before it takes a version. That is its **mark**, 7 for A, and it stays until the writer has committed.

          C takes the lowest of the clock and all marks, the **watermark**. The highest watermark that anyone has found so
          far is the **visible version**, and a new snapshot gets that.

          A plain `get` uses no snapshot, and reads whatever is committed.
        expect: ["C reads the mark of A: 7", opens the snapshot s at version 7]
        ask:
          question: What does a plain `get 45` find?
          choices: [Nothing yet., B's value.]
          answer: B's value.
      - run: |
          get 45
          get 45 at s
        say: |
          A `get` reads one key once, so it has no earlier answer to stay true to. A snapshot promises more, and pays by
          lagging: `s` lacks a write that had returned before it was opened.

          A reader that cannot accept that asks for a **fresh** snapshot. It holds every write that had returned by
          then, and like any snapshot it never changes.
        expect: [finds 45 = y., finds 45 absent at version 7]
        ask:
          question: C asks for a fresh snapshot now. What happens?
          choices: [It gets version 7 at once., It gets version 9 at once., It waits for A.]
          answer: It waits for A.
      - run: |
          C: scan at fresh
          C finish
        say: |
          C needs version 9 for B's write, and each time it looks, A's mark holds the watermark at 7.

          So a reader chooses: a snapshot that never waits, or one that never lags.
        expect: [C can get no further]
      - run: |
          A finish
          C finish
          scan at s
        say: |
          A commits and clears its mark. The visible version jumps to 9, and C sees both writes. The snapshot `s` still
          sees neither.

          An idle writer has no mark, so it holds no one back.
        expect:
          - "C reads at version 9: 10=a, 15=x, 20=b, 30=c, 40=d, 45=y, 50=e, 60=f."
          - "version 7: 10=a, 20=b, 30=c, 40=d, 50=e, 60=f."
