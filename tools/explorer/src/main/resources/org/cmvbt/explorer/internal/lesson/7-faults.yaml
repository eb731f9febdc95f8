title: Two ways to get it wrong
summary: Change one rule, and a write is lost or a snapshot torn. Then see the right protocol survive.
format: 2
# Each faulty act is followed by the same script on the right tree.
acts:
  - capacity: 6
    fault: sibling-unlatched
    pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          insert 70 g
          insert 80 h
          delete 20
          delete 30
          B: put 75 x
          B to read-status
          B to read-status
        show: [tree, log, code, clock, counts, roots, threads, marks]
        say: |
          The order in which threads take their steps is a **schedule**. The tree has to be right under every one.

          This is the real code with a fault: one line is changed to what the paper prints. A merge latches the sibling
          for the copying, and here releases that latch afterwards.

          B wants to write 75. It has found its leaf N3 safe, and we stop it just before its CAS.
        expect: ["B reads the status of N3: 5 live and 0 dead. The node is safe."]
      - run: |
          A: put 15 y
          A to latch
          A to latch
        say: |
          A wants to write 15, but N2 has only one live entry. To merge it, A latches the parent, which it will change, and
          then the sibling, so that no one writes there during the copying. That sibling is B's leaf. N2 needs no latch,
          since no one writes to an unsafe node.
        expect: [A latches the parent N4, A latches the sibling N3]
      - run: |
          A to commit
        say: |
          A has copied both leaves to N5 and N6, and committed them in the parent. N3 is dead, but only the parent says so.
          B does not know, since a writer never looks back up.
        expect: [A commits version 12 and unlatches N4]
      - run: |
          A finish
        say: |
          A has unlatched N3, made its own write and returned.

          B is still about to try its CAS, which expects 5 live and 0 dead, with the latch free.
        expect: ["A unlatches N3, which died at version 12"]
        ask:
          question: B now tries its CAS on the dead N3. What happens?
          choices: [It fails., It succeeds.]
          answer: It succeeds.
      - run: |
          B to latch
        say: |
          The merge added nothing to N3, so its status is exactly what B read. B now holds the latch of a dead leaf.
        expect: [B latches N3, But that node died at version 12]
      - run: |
          B finish
          get 75
        select: 3
        say: |
          B commits and reports success. But version 14 leads to N6, which was copied from N3 before B wrote. No version
          contains B's entry: the write is lost.
        expect: [B has written 75 = x at version 14, finds 75 absent]
  - capacity: 6
    pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          insert 70 g
          insert 80 h
          delete 20
          delete 30
          B: put 75 x
          B to read-status
          B to read-status
          A: put 15 y
          A to latch
          A to latch
          A to commit
          A finish
        say: |
          Now the same schedule without the fault, up to B's CAS. The one difference is that A has **retired** N3: it
          has left the latch set for good.
        expect: [A retires N3]
        ask:
          question: Where will B's write of 75 end up?
          choices: [In N3., In N6., Nowhere. It is rejected.]
          answer: In N6.
      - run: |
          B to latch
          B finish
          get 75
        say: |
          The CAS fails, as it does on any latched node. B restarts from root* and finds the live leaf.
        expect: ["B fails to latch N3: a merge has retired it", B commits version 14 and unlatches N6, finds 75 = x]
  - fault: last-commit-watermark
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
          Here is a second fault, also from the paper. A writer announces nothing before it takes a version. Its mark is
          the last version that it committed, so before its first commit it has none. Snapshots stay at the watermark.

          The first six writes ran on a thread called `main`, so it has a mark. But this is A's first write. It has
          taken version 8, and no mark says so.
        expect: [takes version 8]
      - run: |
          put 45 y
        say: |
          The thread `main` has committed version 9 in the other leaf, and that is now its mark.
        expect: [45 = y at version 9]
        ask:
          question: A snapshot gets the lowest of the clock and all marks. Which is that?
          choices: [Version 7., Version 8., Version 9.]
          answer: Version 9.
      - run: |
          snapshot s
          scan * 30 at s
        say: |
          The snapshot `s` claims to hold everything up to version 9. We scan its keys below 30, and find 10 and 20.
        expect: ["version 9: 10=a, 20=b."]
        ask:
          question: A commits 15 at version 8, and we repeat that scan of `s`. What does it find?
          choices: [10 and 20, "10, 15 and 20"]
          answer: 10, 15 and 20
      - run: |
          A finish
          scan * 30 at s
        say: |
          A's entry has version 8, so a reader at 9 takes it. One snapshot has given two answers: it is **torn**.
        expect: ["version 9: 10=a, 15=x, 20=b."]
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
          put 45 y
          snapshot s
          scan * 30 at s
        say: |
          The same schedule without the fault. A announced the mark 7 before it took version 8, so the reader finds A and
          overtakes it. `s` gets version 9 again, but now version 8 will never be committed.
        expect: [It overtakes A, opens the snapshot s at version 9, "version 9: 10=a, 20=b."]
      - run: |
          A finish
          scan * 30 at s
        version: 9
        say: |
          A has had to take version 10, which is later than the snapshot, and both scans agree.

          Each fault needs one thread to stall within a few instructions, which ordinary tests rarely see. In the
          challenges, you choose the schedule and find such moments yourself.
        expect: [A has written 15 = x at version 10, "version 9: 10=a, 20=b."]
