title: Two writers and one latch
tab: Latches
acts:
  - capacity: 5
    retention: all
    pages:
      - run: |
          insert 10 a
          insert 20 b
          A: put 30 x
          B: put 40 y
          A to read-status
          B to read-status
        say: |
          A and B are real threads, which move only when we let them. Both want to write to N1.

          A node's status is one word: two counts and a latch bit. Each thread has read it, and neither has latched
          anything on its way here.
        expect: ["B reads the status of N1: 2 live and 0 dead"]
      - run: |
          A to latch
        say: |
          A latches with one compare-and-set (CAS): if the status is still the one that it read, set the latch bit.
        expect: [A latches N1]
        ask:
          question: B tries the same CAS. What happens?
          choices: ["It succeeds, as the keys differ.", B sleeps in a queue., It fails and B starts again.]
          answer: It fails and B starts again.
      - run: |
          B to latch
          A to append
        say: |
          A latch has no queue. Meanwhile A has taken version 3 and written its entry, below the committed line. We
          freeze it there, with the latch held.
        expect: ["B fails to latch N1: A holds the latch", takes version 3]
        ask:
          question: Thread C now scans the tree. What happens?
          choices: [It waits for A., It finds 10 and 20., "It finds 10, 20 and 30."]
          answer: It finds 10 and 20.
      - run: |
          C: scan
          C to read-status
          C finish
        say: |
          The status counts two entries, so a reader looks at two. Those never change, and the latch is no concern of
          its. However long a writer stalls, no reader waits.
        expect: [A reader ignores the latch, "C reads at version 2: 10=a, 20=b."]
      - run: |
          B to read-status
          A finish
        say: |
          B has started again, and has read the status once more. After that A committed: one store counted the new
          entry and released the latch.
        expect: ["B reads the status of N1: 2 live and 0 dead, latched", A commits version 3]
        ask:
          question: The latch is free. Will B's CAS succeed?
          choices: ["Yes.", "No."]
          answer: "No."
      - run: |
          B to latch
        say: |
          The counts are part of the word. B chose its slot when there were two entries, and would now overwrite A's.

          So the CAS does two jobs. It takes the latch, and it confirms all that the writer concluded from its earlier read.
        expect: ["expects 2 live and 0 dead, but after another writer's commit it finds 3 live and 0 dead"]
      - run: |
          B finish
          scan
        say: |
          The third attempt succeeds. A failed one costs little, since a writer takes its version only once it holds the
          latch. That also keeps each node's entries in version order.
        expect: ["version 4: 10=a, 20=b, 30=x, 40=y."]
