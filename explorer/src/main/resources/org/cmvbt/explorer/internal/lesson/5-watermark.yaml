title: The watermark
tab: Watermark
acts:
  - capacity: 5
    retention: all
    pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          A: put 15 x
          A to new-version
        say: |
          Versions are issued in order, but writers in different leaves commit in any order.

          Before it takes a version, a writer announces the clock's value as its mark. A has announced 7 and taken
          version 8. We freeze it before it writes anything.
        expect: [A announces the mark 7, takes version 8]
      - run: |
          B: put 45 y
          B finish
        say: |
          B has used the other leaf, committed version 9 and returned. Version 8 is still a hole.
        expect: [B has written 45 = y at version 9]
        ask:
          question: C opens a snapshot. Which version does it get?
          choices: [Version 7., Version 8., Version 9.]
          answer: Version 7.
      - run: |
          C: snapshot s
          C to read-clock
          C to read-mark
          C finish
        version: 7
        say: |
          The watermark is the lowest of the clock and all marks. A reader works it out, and the highest one so far is
          the visible version. At 8 or 9, A's write would turn up in the snapshot later.
        expect: ["C reads the mark of A: 7", opens the snapshot s at version 7]
        ask:
          question: What does a plain `get 45` find, outside any snapshot?
          choices: [Nothing yet., B's value.]
          answer: B's value.
      - run: |
          get 45
          get 45 at s
        say: |
          A `get` reads one key once, so it can take whatever is committed. A snapshot promises more, and pays by lagging:
          it can lack a write that has already returned.
        expect: [finds 45 = y., finds 45 absent at version 7]
        ask:
          question: A fresh snapshot must hold every write that has returned. What does it do now?
          choices: [It skips version 8., It waits for A., It aborts A.]
          answer: It waits for A.
      - run: |
          C: scan at fresh
          C finish
        say: |
          C needs version 9, and each time it looks, A's mark holds the watermark at 7. So a reader chooses: a snapshot
          that never waits, or one that is never stale.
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
