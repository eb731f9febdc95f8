# The scene of how-it-works.md. Each page is one of its pictures, which redraw.sh saves.
title: One write and one scan
format: 2
acts:
  - capacity: 5
    pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          update 20 g
          insert 15 h
          delete 10
          snapshot s
        show: [tree, log, clock, counts, threads, marks]
        say: N2 is full. A reader has opened a snapshot of version 10.
        expect: ["at version 6: N1 became N2 and N3"]
      - run: |
          A: put 20 x
          A to version-split
        say: Writer A has repaired N2.
        expect: ["a version split at version 11: N2 became N5"]
      - run: |
          A to append
        say: A has latched N5 and written its entry, but stalls before the commit.
      - run: |
          update 40 y
          scan at s
        version: 10
        say: Another writer has changed key 40. The scan sees neither write.
        expect: ["15=h, 20=g, 30=c, 40=d, 50=e, 60=f"]
      - run: |
          A finish
        show: [tree, plane, log, clock, marks]
        version: 10
        say: A has committed. In the plane, the scan read the leaves of one column.
        expect: ["commits version 12"]
