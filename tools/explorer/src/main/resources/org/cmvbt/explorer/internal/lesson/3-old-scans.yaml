title: Why an old scan stays cheap
summary: The same scan, counted entry by entry, in this tree and in version chains.
format: 2
acts:
  - capacity: 7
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
          snapshot old
          cost at old
        show: [tree, chains, log, clock, counts, roots]
        say: |
          Why all this copying, when a version chain for each key would do? Here are the same eight keys, stored both ways.
          With chains, a reader starts at the newest entry and walks on until it reaches its version.

          `cost` runs a scan and counts the entries that it looks at, even those that it skips. We do not count inner
          nodes, which both designs have. For the snapshot `old`, it is 8 in the two leaves and 8 in the chains.
        expect: [8 rows at version 9 by reading 8 entries in 2 leaves, it would read 8 entries]
      - run: |
          update 10 a1
          update 50 e1
          update 20 b1
          update 60 f1
          update 30 c1
          update 70 g1
          update 40 d1
          update 80 h1
          update 10 a2
          update 50 e2
          update 20 b2
          update 60 f2
          update 30 c2
          update 70 g2
          update 40 d2
          update 80 h2
          update 10 a3
          update 50 e3
          update 20 b3
          update 60 f3
          update 30 c3
          update 70 g3
          update 40 d3
          update 80 h3
        say: |
          We have updated every key three times. Each chain is now four entries long, so a scan of `old` has to walk
          through 32.

          In the tree, the two leaves of version 9 took updates until they were full, at 7 entries, and then died.
          Later updates went to their copies.
        ask:
          question: How many entries will a scan of `old` read in the tree's leaves?
          choices: [Still 8., 14., 32.]
          answer: 14.
      - run: |
          cost at old
        version: 9
        say: |
          The scan starts at the root of version 9, which leads it to the same two leaves as before. They are full now, which
          makes 14 entries, and it will never be more.

          The chains have gone from 8 to 32, and each further update adds one.
        expect: [8 rows at version 9 by reading 14 entries in 2 leaves, it would read 32 entries]
      - run: |
          cost
        say: |
          For the newest version, chains are at their best: one entry for each key, so 8. The tree reads 10, since its
          leaves also hold dead entries.

          Now for deletes. While `old` is open, a deleted key's chain has to stay, with a tombstone at its head.
        expect: [8 rows at version 44 by reading 10 entries, it would read 8 entries]
        ask:
          question: We delete six of the eight keys. Whose scan of the newest version gets cheaper?
          choices: [The chains'., The tree's., Both.]
          answer: The tree's.
      - run: |
          delete 10
          delete 20
          delete 30
          delete 40
          delete 50
          delete 60
          cost
        say: |
          A scan of the chains still reads 8 entries, six of them tombstones. The tree has merged its leaves and left
          most dead entries behind, so it reads 4.

          Merges keep a minimum of live entries in each node of every version. So a scan's cost follows the size
          of its result, however long the history is. The price is the copying.
        expect: [2 rows at version 54 by reading 4 entries in 1 leaf, it would read 8 entries]
