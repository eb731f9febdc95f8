# Challenge.java explains the fields. Each fault is one of faults.yaml.
- fault: commit-before-append
  title: Counted too soon
  after: 4
  say: |
    This writer commits first, and writes its entry afterwards.

    A and B both want to insert 30. An insert is rejected if the key is there, so only one of them may succeed.
  goal: Make both inserts succeed.
  capacity: 5
  retention: all
  show: [tree, log, code, clock, counts, roots, threads]
  setup: |
    insert 10 a
    insert 20 b
    A: insert 30 x
    B: insert 30 y
  wins: [write-result]
  hints:
    - The commit also releases the latch. What can another writer see at that moment?
    - Step A until it has committed, and no further. Then finish B, and then A.
  moral: The entry is written before the commit, so whoever gets the latch next finds it there.

- fault: backward-snapshot
  title: Back in time
  after: 5
  say: |
    As in the paper, a snapshot here overtakes no one. It gets the watermark that it has just worked out, even if an
    earlier one was higher.

    C scans twice, each time with a new snapshot.
  goal: Make C's second scan get an older version than its first.
  capacity: 5
  retention: all
  show: [tree, log, code, clock, counts, roots, threads, marks]
  setup: |
    insert 10 a
    insert 20 b
    insert 30 c
    insert 40 d
    insert 50 e
    insert 60 f
    A: put 15 x
    B: put 45 y
    C: scan
    C then scan
  wins: [snapshot-monotone]
  hints:
    - Reading the clock and announcing it as a mark are two steps. The clock can move in between.
    - The first scan must find no mark, and the second an old one.
    - Step A until it has read the clock. Finish B and C's first scan. Step A once. Finish C, and then A.
  moral: A snapshot overtakes the writer of a late mark, and gets the visible version, which never falls.

- fault: same-version-again
  title: The stubborn writer
  after: 5
  say: |
    When this writer's commit fails, it tries again with the version that it had.

    C opens a snapshot and scans it. Once both threads have finished, the snapshot is scanned again.
  goal: Make the two scans of one snapshot differ.
  capacity: 5
  retention: all
  show: [tree, log, code, clock, counts, roots, threads, marks]
  setup: |
    insert 10 a
    insert 20 b
    A: put 15 x
    C: snapshot s
    C then scan at s
  audit: scan at s
  wins: [scan-content]
  hints:
    - A reader that overtakes counts on one version never being committed. When does C overtake A?
    - The snapshot must get A's version, and the first scan must come before A's second try.
    - Step A until it has taken its version. Finish both calls of C, and then A.
  moral: A writer that was overtaken takes a new version, which is later than the snapshot.

- fault: unpinned-writer
  title: The wrong leaf
  after: 6
  say: |
    In this tree only readers pin.

    Both leaves are full, so each of A's writes needs a new leaf. Once both threads have finished, a scan looks for
    their writes.
  goal: Make B write to a leaf that has been reused for other keys.
  capacity: 6
  retention: open
  show: [tree, log, code, clock, counts, roots, threads, marks, graveyard, horizon, pins]
  setup: |
    insert 10 a
    insert 20 b
    insert 30 c
    insert 40 d
    insert 50 e
    insert 60 f
    insert 70 g
    update 10 p
    update 10 q
    update 10 r
    update 40 s
    update 40 t
    A: put 15 x
    A then put 45 y
    B: put 25 z
  audit: scan
  wins: [scan-content, write-result, crash]
  hints:
    - Let A run both writes, and watch what becomes of N2. Then start again.
    - Once a writer has read a parent's status, it does not see the children that are added later.
    - Step B until it has read the status of N4. Finish both writes of A, and then B.
  moral: Writers pin too, so a node that one of them can still reach is not reused.

- fault: late-pin
  title: The late pin
  after: 6
  say: |
    This snapshot chooses its version first, and pins it afterwards.

    Both leaves are full, so each of A's writes needs a new leaf. B and C each scan a new snapshot.
  goal: Make a scan read a leaf that has been reused.
  capacity: 6
  retention: open
  show: [tree, log, code, clock, counts, roots, threads, marks, graveyard, horizon, pins]
  setup: |
    insert 10 a
    insert 20 b
    insert 30 c
    insert 40 d
    insert 50 e
    insert 60 f
    insert 70 g
    update 10 p
    update 10 q
    update 10 r
    update 40 s
    update 40 t
    A: put 15 x
    A then put 45 y
    B: scan
    C: scan
  wins: [scan-content, crash]
  hints:
    - Between choosing its version and pinning it, a reader is unknown to surveys.
    - A's first write kills N2. Its second can reuse N2 only if its own pin, the visible version, has passed that death. What raises the visible version?
    - Step C until the log says what the visible version is now. Finish A's first write, then B, then A's second write, and then C.
  moral: A snapshot pins before it chooses, so the horizon cannot pass the version that it will get.

- fault: sibling-unlatched
  title: The lost write
  after: 7
  say: |
    After a merge, this tree unlatches the sibling and does not retire it.

    You have seen this fault, but the tree is a new one. Once both threads have finished, a scan looks for their writes.
  goal: Make a write succeed and then vanish.
  capacity: 6
  retention: all
  show: [tree, log, code, clock, counts, roots, threads, marks]
  setup: |
    insert 10 a
    insert 20 b
    insert 30 c
    insert 40 d
    insert 50 e
    insert 60 f
    insert 15 g
    delete 50
    delete 60
    A: put 25 x
    B: put 45 y
  audit: scan
  wins: [scan-content]
  hints:
    - One leaf is unsafe. Which thread will merge it, and which is heading for its sibling?
    - The victim has to read its leaf's status before the merge, and try its CAS afterwards.
    - Step A until it has read the status of N2. Then finish B, and then A.
  moral: The sibling is retired, so the late CAS fails and the writer restarts.

- fault: last-commit-watermark
  title: The torn snapshot
  after: 7
  say: |
    Here a writer announces nothing before it takes a version. Its mark is the last version that it committed, and a
    snapshot stays at the watermark.

    One of the two writers has written before. C opens a snapshot and scans it twice.
  goal: Make the snapshot show something other than the writes up to its version.
  capacity: 5
  retention: all
  show: [tree, log, code, clock, counts, roots, threads, marks]
  setup: |
    A: insert 10 a
    A finish
    A: insert 20 b
    A finish
    A: insert 30 c
    A finish
    A: insert 40 d
    A finish
    A: insert 50 e
    A finish
    A: insert 60 f
    A finish
    A: put 15 x
    B: put 45 y
    C: snapshot s
    C then scan at s
    C then scan at s
  wins: [scan-content]
  hints:
    - Look at the marks. Which writer can take a version without holding the watermark back?
    - The snapshot needs a version above one that is not committed yet. The other writer has to raise its mark that far.
    - Step B until it has taken its version. Finish A, and then two calls of C. Finish B, and then C.
  moral: Each writer announces a mark before it takes a version, so the snapshot finds it and overtakes it.

- fault: stale-status
  title: A second look
  after: 7
  say: |
    This writer finds a child safe on one reading of its status. It then reads the status again, and uses that second
    reading for its CAS.

    Once both threads have finished, a scan looks for their writes.
  goal: Make a write land in a dead leaf.
  capacity: 6
  retention: all
  show: [tree, log, code, clock, counts, roots, threads, marks]
  setup: |
    insert 10 a
    insert 20 b
    insert 30 c
    insert 40 d
    insert 50 e
    insert 60 f
    insert 70 g
    delete 20
    A: delete 30
    A then put 25 y
    B: put 15 x
  audit: scan
  wins: [scan-content]
  hints:
    - A merge does not latch the unsafe node itself. It trusts that no one writes to an unsafe node.
    - What do A's two calls do to N2? B must find N2 safe before them.
    - Step B until it has read the status of N2 once. Finish both calls of A, and then B.
  moral: One reading serves both the test and the CAS, so the CAS fails if the leaf has become unsafe since.
