title: Splits and merges
summary: A node that is full or nearly empty is copied, so each version keeps a B+-tree of its own.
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
        show: [tree, plane, log, clock, counts]
        say: |
          N1 is full: its **capacity** is 7 entries. A B+-tree would move half of them out, but old versions still need N1
          as it is.

          So no one writes to such a node again. It was **safe**, and is now **unsafe**. The next writer to reach it copies its live
          entries to one or two new nodes, which is a **reorganization**, or repair. A new node must start with room to
          grow and to shrink: here, with 2 to 6 entries.
        ask:
          question: What will `insert 80 h` do with N1?
          choices: [Move half of its entries out., Copy it to one new leaf., Copy it to two new leaves.]
          answer: Copy it to two new leaves.
      - run: |
          insert 80 h
        show: [tree, plane, log, clock, counts, roots]
        say: |
          Seven live entries are too many for one new leaf, so they go to two. That is a **key split**, and it took a
          version of its own, 8, before the insert took 9. The copies are born at 8, and N1 has **died**: it belongs to
          versions 0 to 7 only.

          An inner node lists a range of keys for each child. `[40, ∞)` includes 40, and `[−∞, 40)` does not.

          The root was N1 and is now N4, so a list says which is the root from which version on. Its name is **root***.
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
          That is a **version split**: one node becomes one, without its dead entries. In the plane each leaf is a
          rectangle, and N5 follows N2 with the same range of keys.

          The parent is not overwritten either. It gets one more entry, which replaces the one for N2 from version 14 on.
        expect: ["a version split at version 14: N2 became N5"]
      - run: |
          insert 90 i
          delete 15
          delete 20
        select: 5
        say: |
          N5 has room, but only one live entry. A scan would read a whole node for one key, so this is unsafe too. A
          node needs more live entries than a fifth of its capacity, rounded down.

          One entry is too few for a new node, which needs 2 to 6. So the live entries of the sibling N3 are copied along
          with it. That is a **merge**.
        ask:
          question: N3 has six live entries. How many new leaves will `update 10 s` make?
          choices: [One., Two.]
          answer: Two.
      - run: |
          update 10 s
        say: |
          One leaf with seven entries would be full at birth, so this merge is followed by a key split.

          That is why new nodes must have room both ways: otherwise the very next writer might have to copy them again.
        expect: ["a merge and key split at version 19: N5 and N3 became N6 and N7"]
      - run: |
          delete 40
          delete 50
        select: 6
        say: |
          Now N6 is down to one live entry, and its sibling has four.

          As in any B+-tree, a root that is left with a single child gives way to that child.
        ask:
          question: How many nodes will the newest version have after `insert 20 m`?
          choices: [One., Two., Three.]
          answer: One.
      - run: |
          insert 20 m
        say: |
          The five live entries fit in one leaf, and that leaf became the root.

          So every reorganization is the same procedure: copy the live entries of one or two nodes to one or two new
          ones. The rectangles tile the plane, and those in any one column are the leaves of an ordinary B+-tree. Drag
          the slider to see each version's.
        expect: ["a merge at version 23: N6 and N7 became N8", the only child of N4 the root]
