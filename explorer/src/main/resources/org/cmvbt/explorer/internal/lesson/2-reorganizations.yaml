title: The four reorganizations
tab: Reorganizations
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
        say: |
          A node is unsafe when it is full, or when it is down to d live entries. Here the capacity is 7 and d is 1.

          No one writes to an unsafe node. The next writer copies its live entries to new nodes, which must start with
          2 to 6 of them.
        ask:
          question: What will `insert 80 h` do with N1?
          choices: [Move half of its entries out., Leave it as it is and make two new leaves.]
          answer: Leave it as it is and make two new leaves.
      - run: |
          insert 80 h
        say: |
          That is a key split. Seven live entries are too many for one new leaf, so they go to two. N1 is dead, but
          versions 0 to 7 still read it.

          The split took a version of its own. Since N1 was the root, root* has a new entry.
        expect: ["key split of the root at version 8: N1 became N2 and N3"]
      - run: |
          update 10 p
          update 20 q
          update 10 r
          delete 30
        select: 2
        say: |
          Four more writes have filled N2. But most of its entries are dead: old values and a tombstone.
        ask:
          question: What will `insert 15 k` replace N2 with?
          choices: [One leaf with the two live entries., Two leaves., One larger leaf with all seven.]
          answer: One leaf with the two live entries.
      - run: |
          insert 15 k
        say: |
          That is a version split. In the plane, the rectangle is cut in time only.

          The parent is not overwritten either. It gets one more entry, which replaces the one for N2 from version 14 on.
        expect: ["a version split at version 14: N2 became N5"]
      - run: |
          insert 90 i
          delete 15
          delete 20
        select: 5
        say: |
          N5 has room, but only one live entry. A scan would read a whole node for one row, so it is unsafe too. It has
          to be merged with its sibling N3, which has six.
        ask:
          question: How many new leaves will `update 10 s` make?
          choices: [One., Two.]
          answer: Two.
      - run: |
          update 10 s
        say: |
          That is a merge and key split. One leaf with seven entries would be full at birth. A new node must have slack
          in both directions, so that some writes pass before it is copied again.
        expect: ["a merge and key split at version 19: N5 and N3 became N6 and N7"]
      - run: |
          delete 40
          delete 50
        select: 6
        say: |
          Now N6 is down to one live entry, and its sibling has four.
        ask:
          question: How many nodes will the newest version have after `insert 20 m`?
          choices: [One., Two., Three.]
          answer: One.
      - run: |
          insert 20 m
        say: |
          That is a merge. It left the root with one child, which became the root itself.

          So all four kinds are one procedure: copy the live entries of one or two nodes to one or two new ones. The
          rectangles tile the plane. Drag the slider to see each version's B-tree.
        expect: ["a merge at version 23: N6 and N7 became N8", the only child of N4 the root]
