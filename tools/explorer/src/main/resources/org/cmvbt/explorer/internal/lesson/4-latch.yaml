title: Two writers and one latch
summary: How writers keep out of each other's way, and why a reader never waits for one.
format: 2
acts:
  - pages:
      - run: |
          insert 10 a
          insert 20 b
          A: put 30 x
          B: put 40 y
          A to read-status
          B to read-status
        show: [tree, log, clock, counts, roots, threads]
        say: |
          So far, each call, such as a `put`, ran alone. A and B are **threads**, which run at the same time. Here they
          move only when we let them, one step at a time. Both want to write to N1, and must not use the same free
          place.

          Each node has a **status**: one machine word with its live and dead counts and a bit called the **latch**.
          Only the thread that has set that bit may write to the node. The entries that the status counts, above the
          thick line, are **committed**.

          Both threads have read the status. Neither has the latch yet.
        expect: ["B reads the status of N1: 2 live and 0 dead"]
      - run: |
          A to latch
        show: [tree, log, code, clock, counts, roots, threads]
        say: |
          A takes the latch with a compare-and-set, or **CAS**. In one indivisible step, that checks that the latch is
          free and the counts are still those that A read, and sets the bit. Otherwise it fails, and the writer
          **restarts** from the root.

          The pseudo-code shows the line that each thread has just run. It calls this CAS **xLatchOpt**, as the paper does.
        expect: [A latches N1]
        ask:
          question: B tries the same CAS. What happens?
          choices: ["It succeeds, as the keys differ.", B sleeps in a queue., It fails and B starts again.]
          answer: It fails and B starts again.
      - run: |
          B to latch
          A to append
        say: |
          The latch bit has changed the status, so B's CAS fails.

          Meanwhile A has taken version 3 from the clock and written its entry. But the status does not count that entry
          until A commits it, so it lies below the thick line. We stop A here, with the latch held.

          A reader takes no latch. It reads the status, and then as many entries as that counts.
        expect: ["B fails to latch N1: A holds the latch", takes version 3]
        ask:
          question: Thread C now runs `get 30`. What happens?
          choices: [It waits for A., It finds nothing., It finds x.]
          answer: It finds nothing.
      - run: |
          C: get 30
          C to read-status
          C finish
        say: |
          The status counts two entries, so C looks at two. Those never change, and the latch is no concern of a reader's.
          However long a writer stalls, no reader waits.
        expect: [A reader ignores the latch, C finds 30 absent.]
      - run: |
          B to read-status
          A finish
        say: |
          B has restarted, and has read the status once more: 2 live and 0 dead, latched. Its next CAS will expect those
          counts, with the latch free.

          After that A committed. With one more CAS on the status, it counted its entry and released the latch.
        expect: ["B reads the status of N1: 2 live and 0 dead, latched", A commits version 3]
        ask:
          question: The latch is free. Will B's CAS succeed?
          choices: [Yes., No.]
          answer: No.
      - run: |
          B to latch
        say: |
          The counts are part of the status, and they have changed. That is just as well: B would have written to the third
          place, over A's entry.

          So the CAS does two jobs. It takes the latch, and it confirms all that the writer concluded from its earlier read.
        expect: ["expects 2 live and 0 dead, but after another writer's commit it finds 3 live and 0 dead"]
      - run: |
          B finish
          scan
        say: |
          The third attempt succeeds. A failed one wastes no version, since a writer takes its version only once it
          holds the latch. That also keeps each node's entries in version order.
        expect: ["version 4: 10=a, 20=b, 30=x, 40=y."]
