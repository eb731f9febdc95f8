title: Which version may a snapshot have?
summary: Writers commit out of order. A snapshot can lag behind the slowest, or overtake it.
format: 2
acts:
  - fault: lagging-snapshot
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
        show: [tree, plane, log, code, clock, counts, roots, threads]
        say: |
          A snapshot must give the same answers for as long as it is open. That was easy while each write ended before the
          next began.

          But writers in different leaves need different latches, so they can pass each other. Six inserts and a
          split took versions 1 to 7, and A has taken 8 for the key 15. We stop it before it writes anything.

          We first try a snapshot that stays behind such a writer, as the paper's does. That has a flaw, hence the ⚠ on
          this tree.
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

          C takes the lowest of the clock and all marks, the **watermark**. This tree keeps the highest one found so far as
          its **visible version**, and the snapshot gets that.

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

          The cause is A, which has nothing to do with 45. One stalled writer holds back every new snapshot.
        expect: [finds 45 = y., finds 45 absent at version 7]
        ask:
          question: B itself now scans a new snapshot. Does it find its own write?
          choices: [Yes., No.]
          answer: No.
      - run: |
          B: scan 40 50
          B finish
        say: |
          B has written 45, and cannot find it. What it wants is a **fresh** snapshot: one that holds every write that had
          returned when it was asked for.

          B could wait until A has committed. But A may have lost its processor, and then a reader would stall for as long as
          a writer does.

          There is a third way. Version 9 is in doubt only because 8 may still be committed, and a reader can rule that out.
        expect: ["B reads at version 7: 40=d."]
  - pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          A: put 15 x
          A to append
          B: put 45 y
          B finish
          C: snapshot s
          C to overtake
        say: |
          Now the right tree, which goes beyond the paper. A has again taken version 8, and has even written its entry. B has committed 9.

          C has read the clock, 9, and found A's mark below that. Beside its mark, a writer notes which node it has latched.
          C sets one more bit in that node's status, which will make A's commit fail. We say that C **overtakes** A.
        expect: ["C overtakes A, whose commit will now fail."]
        ask:
          question: Which version does C's snapshot get?
          choices: [Version 7., Version 8., Version 9.]
          answer: Version 9.
      - run: |
          C finish
          get 45 at s
        say: |
          Each version up to the clock is now committed, or never will be. So C raises the visible version past the watermark, to 9. Its snapshot
          is fresh, and it has not waited.

          A knows nothing of this. Its commit is a CAS, which expects the status as A latched it.
        expect: [opens the snapshot s at version 9, finds 45 = y at version 9]
        ask:
          question: A tries to commit version 8. What happens?
          choices: [It succeeds., It fails and A keeps the latch., It fails and the write is lost.]
          answer: It fails and A keeps the latch.
      - run: |
          A to commit-failed
        say: |
          The bit has changed the status, so the CAS fails. A clears the bit, and will try again with a new version.

          Commit and overtaking change the same word, so one of them comes first. Had A been quicker, C would have found
          version 8 committed, which is just as good.
        expect: ["A fails to commit version 8: a reader has overtaken it. It keeps the latch on N2."]
      - run: |
          A finish
          scan * 30 at s
          scan * 30
        say: |
          A has written its entry again, with version 10. That is later than `s`, whose answers stay as they were. No write
          will ever have version 8.

          The writer pays, with a second try. So that this is rare, a reader in the library first looks at a mark a few more
          times, and a writer that is running gets through.
        expect: [A has written 15 = x at version 10, "version 9: 10=a, 20=b.", "version 10: 10=a, 15=x, 20=b."]
  - pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          A: put 60 f
          A to allocate
          A to allocate
          A to allocate
          snapshot s
        say: |
          A reorganization takes a version too, so it can be overtaken too. In this new tree A is splitting the root at version
          6. It has copied N1 to N2 and N3, and is making the new root N4. Nothing leads to them yet, so they are not in
          the picture.

          A split is committed in the parent, and a new root in root*. So that is where the snapshot has left its bit.
        expect: [It overtakes A, opens the snapshot s at version 6]
        ask:
          question: A's commit will fail. What becomes of the copies?
          choices: [A makes them anew., A gives them a new version.]
          answer: A gives them a new version.
      - run: |
          A to split-root
        say: |
          No one writes to an unsafe node, so the copies are still right. Only their birth moves, from version 6 to 7, which
          makes the second try quick.

          N1 dies at 7, so it is still the root of `s`.
        expect: [It keeps its copies, "key split of the root at version 7: N1 became N2 and N3"]
