title: Versions, tombstones and snapshots
tab: Versions
acts:
  - capacity: 7
    retention: all
    pages:
      - run: |
          insert 10 red
          insert 20 green
          insert 30 blue
        say: |
          This tree is one leaf, N1. Each write took the next number from the clock, its version, and added an entry.

          The plane below shows the same leaf as a rectangle. Each record is a line that starts at its version.
        expect: [30 = blue at version 3]
        ask:
          question: How many entries will N1 hold after `update 20 amber`?
          choices: [Three. The value is overwritten., Four. The old entry stays.]
          answer: Four. The old entry stays.
      - run: |
          update 20 amber
          snapshot s
        say: |
          A committed entry never changes. The new one hides it from version 4 on, so the status now counts it as dead.

          We have also opened a snapshot, `s`. Nothing was copied: it is just the number 4.
        expect: [opens the snapshot s at version 4]
        ask:
          question: What will `delete 10` do to the leaf?
          choices: [Remove an entry., Change an entry., Add an entry.]
          answer: Add an entry.
      - run: |
          delete 10
          insert 40 white
        say: |
          A delete adds a tombstone, ✕, which ends the record's line. We then inserted 40 at version 6. The snapshot is
          still open.
        expect: [a tombstone for 10 at version 5, 40 = white at version 6]
        ask:
          question: Which keys does a scan of `s` find now?
          choices: ["10, 20 and 30", 20 and 30, "20, 30 and 40"]
          answer: 10, 20 and 30
      - run: |
          scan at s
        version: 4
        say: |
          A reader at version 4 skips all later entries, and takes the last one that is left for each key. In the plane,
          it finds the lines that cross column 4.

          Writers only add later entries, so they cannot disturb it.
        expect: ["version 4: 10=red, 20=amber, 30=blue."]
      - run: |
          scan at 2
          scan
        version: 2
        say: |
          Every version can be read like this, for as long as it is kept. Drag the slider, and watch entries turn from
          later to live to replaced.

          But N1 has just one free slot left. The next lesson is about what happens then.
        expect: ["version 2: 10=red, 20=green.", "version 6: 20=amber, 30=blue, 40=white."]
