title: Why an old scan costs no more
tab: Old scans
acts:
  - capacity: 7
    retention: all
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
        say: |
          Many databases keep one B-tree, with a chain of versions for each key, newest first. An old reader walks down
          each chain until it reaches its version.

          `cost` runs a scan on this tree, and also counts what such chains would have to visit. So far they are short.
        expect: [8 rows at version 9 by reading 3 nodes, visit 8 records]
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
          We have updated every key three times, with the snapshot `old` still open. Each chain would now be four records
          long.
        ask:
          question: A scan of `old` read 3 nodes before. How many will it read now?
          choices: [Still 3., About 6., "About 12, four times as many."]
          answer: Still 3.
      - run: |
          cost at old
        version: 9
        say: |
          root* leads straight to the root of version 9, and from there only to nodes that were alive then: those that
          column 9 crosses. Later updates can fill these nodes up, but their number is fixed.

          The chains have gone from 8 visits to 32, and each further update adds one.
        expect: [8 rows at version 9 by reading 3 nodes, visit 32 records]
      - run: |
          cost
        say: |
          A scan of the newest version reads 3 nodes too. Chains are at their best here, with one visit for each key.
        expect: [8 rows, by reading 3 nodes, visit 8 records]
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
          While `old` is open, the deleted keys' chains must stay, and every scan steps over them. The tree has merged
          its leaves instead.

          In every version, each node but the root has at least d live entries. So a scan costs a descent plus the size
          of its result, however long the history is. The price is the copies, ○.
        expect: [2 rows, by reading 1 node, visit 8 records]
