title: Versions, tombstones and snapshots
summary: Updates and deletes only ever add to a leaf, and a snapshot is just a number.
format: 2
acts:
  - capacity: 7
    pages:
      - run: |
          insert 10 red
          insert 20 green
          insert 30 blue
        show: [tree, log]
        say: |
          How does a tree keep old values? We begin with a tree so small that it is a single leaf. Nodes get names so that
          we can talk about them, and this one is N1. Its top right corner says that it is for all keys.

          An `insert` is a `put` of a new key. Each of these three added an **entry**: a key, a value and the version of
          the write. Versions come from a counter, the **clock**. The last step's work is highlighted.
        expect: [30 = blue at version 3]
        ask:
          question: Version 3 must stay readable. How many entries will N1 hold after `update 20 amber`?
          choices: [Three. The value is overwritten., Four. The old entry stays.]
          answer: Four. The old entry stays.
      - run: |
          update 20 amber
          snapshot s
        show: [tree, log, clock, counts]
        say: |
          An entry is never changed or removed. The new one goes at the end, and replaces the old one from version 4 on.

          An entry is **live** if it gives its key's newest value, and otherwise **dead**. The leaf counts both kinds.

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
          A delete adds a **tombstone**, an entry that says "deleted from this version on". It gives no value, so it
          counts as dead, and so does the entry that it replaces.

          We then inserted 40 at version 6. The snapshot `s` of version 4 is still open.

          A **scan** reads all keys, or a range of them, in order.
        expect: [a tombstone for 10 at version 5, 40 = white at version 6]
        ask:
          question: Which keys does a scan of `s` find now?
          choices: ["10, 20 and 30", 20 and 30, "20, 30 and 40"]
          answer: 10, 20 and 30
      - run: |
          scan at s
        version: 4
        show: [tree, plane, log, clock, counts]
        say: |
          A reader at version 4 skips all later entries, and takes the last one that is left for each key, unless that
          is a tombstone. Writers only add later entries, so they cannot disturb it.

          The new picture is the **plane** of versions, across, and keys, up. Each value is a line that runs from its
          write to its replacement. The scan finds the lines that cross column 4.
        expect: ["version 4: 10=red, 20=amber, 30=blue."]
      - run: |
          scan
          scan at 2
        say: |
          Every version can be read like this. Drag the slider to choose one, and watch which entries are skipped as
          later, read, or already replaced.

          But N1 has room for just one more entry. The next lesson is about what happens then.
        expect: ["version 2: 10=red, 20=green.", "version 6: 20=amber, 30=blue, 40=white."]
