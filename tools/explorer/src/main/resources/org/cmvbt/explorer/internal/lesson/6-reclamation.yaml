title: Letting go of the past
summary: Dead nodes are reused once no one can reach them. A long snapshot need only keep one tree.
format: 2
acts:
  - capacity: 6
    retention: open
    pages:
      - run: |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          snapshot s
          insert 70 g
        show: [tree, plane, log, clock, counts, roots, graveyard]
        say: |
          A tree that keeps every version grows for ever. This one **reclaims**: it reuses the nodes that no one can read
          any more.

          A split has killed N1 at version 7 and put it in the **graveyard**, a list of dead nodes. The next split will
          look there for a leaf to reuse.
        expect: [opens the snapshot s at version 6, "at version 7: N1 became"]
        ask:
          question: The snapshot `s` is open at version 6. May N1 be reused?
          choices: [Yes. It is dead., No. It belongs to version 6.]
          answer: No. It belongs to version 6.
      - run: |
          update 10 p
          update 10 q
          update 10 r
          update 20 t
        show: [tree, plane, log, clock, counts, roots, graveyard, horizon]
        say: |
          To find a free node, a writer makes a **survey** of who needs what. The oldest version in use is the
          **horizon**, here 6, and all before it are given up. A node is free only if it died at the horizon or before.

          The last update had to split N2, and surveyed for a leaf. But N1 died at 7, so it allocated N5.

          There is no cleaner in the background. Instead any write surveys now and then, as the first update did.
        expect:
          - sets the horizon to 6. It has written 10 = p
          - "sets the horizon to 6. It has made a version split at version 12: N2 became N5"
        ask:
          question: What happens to the graveyard at the moment when we close `s`?
          choices: [Nothing yet., N1 is reused., Both nodes are reused.]
          answer: Nothing yet.
      - run: |
          close s
          update 30 u
          update 30 v
        say: |
          Closing only takes the snapshot off the list of open ones. The horizon stays where it is until the next survey.

          Two more updates have filled N5, so a writer is about to need a node.
        expect: [closes the snapshot s]
      - run: |
          update 10 w
        select: 1
        say: |
          This survey moved the horizon up to 11. N1 died before that, and starts a second life as the new leaf. The entries
          of its first life are gone.
        expect: [sets the horizon to 11, takes N1 from the graveyard, N5 became N1]
        ask:
          question: What should `scan at 6` do now?
          choices: [Find the old rows., Find N1's new rows., Refuse.]
          answer: Refuse.
      - run: |
          scan at 6
          A: put 40 x
          A to pin
        show: [tree, plane, log, clock, counts, roots, threads, marks, graveyard, horizon, pins]
        say: |
          Asking for a version that is gone is an error, never a wrong answer.

          Snapshots are not the only users of old nodes. A writer on its way down may stand on a node just as it dies. So
          a write first notes the visible version where surveys will see it, as A has. That is its **pin**, and the
          horizon does not pass it. A plain `get` pins too, and so does a snapshot while it opens.

          The last survey stopped at its own writer's pin, 11. Only surveys and new snapshots raise the visible
          version. A survey overtakes no one, and so stops at the watermark.
        expect: [is refused, A pins version 15]
  - retention: open
    pages:
      - run: &long-snapshot |
          insert 10 a
          insert 20 b
          insert 30 c
          insert 40 d
          insert 50 e
          insert 60 f
          snapshot s
          update 10 a1
          update 10 a2
          update 10 a3
          update 10 a4
          update 10 a5
          update 10 a6
          update 10 a7
          update 10 a8
          update 10 a9
          update 10 a10
          update 10 a11
          update 10 a12
          update 10 a13
          update 10 a14
          update 10 a15
          update 10 a16
          update 10 a17
          update 10 a18
          update 10 a19
          update 10 a20
          update 10 a21
          update 10 a22
        show: [tree, plane, log, clock, counts, roots, graveyard, horizon]
        version: 7
        say: |
          One snapshot that stays open for long defeats all this. In this new tree, `s` was opened at version 7, and then
          one key was updated 22 times. The horizon is stuck at 7, so the graveyard only grows.

          Yet `s` reads just one version's tree. In the plane, its leaves are those that column 7 crosses.
        expect: [opens the snapshot s at version 7, sets the horizon to 7]
        ask:
          question: A leaf was born at version 15 and died at 20. Can `s` ever read it?
          choices: [Yes. It died after version 7., No. It was born after version 7.]
          answer: No. It was born after version 7.
  - retention: only
    pages:
      - run: *long-snapshot
        say: |
          Here is the same run with another rule for what to keep, another **retention**: only the open versions.

          Snapshots no longer hold the horizon back. A dead node is set aside and kept if an open snapshot's version
          lies between its birth and its death, and is otherwise reused. So `s` keeps just N2 and N4, and not
          everything since.

          That leaves a hole in the past, the hatched part of the plane.
        expect: ["sets N2 aside, since it belongs to the open version 7", sets N4 aside, takes N1 from the graveyard]
        ask:
          question: Which of `scan at 7` and `scan at 15` still work?
          choices: [Both., Only `scan at 7`., Neither.]
          answer: Only `scan at 7`.
      - run: |
          scan at 15
          scan at 7
        version: 7
        say: |
          Version 7 is far behind the horizon, but it is open, and its three nodes are all there. root* has dropped
          its entry for N4, but `s` noted that root when it opened. Version 15 is newer, and gone. Drag the slider across the hole.

          So there are three retentions: all versions, all from the oldest open one, or only the open ones. The last needs
          the least memory, and is the library's default. But an old version can then be read only if a snapshot has kept it open.
        expect: ["version 15 has been reclaimed", "version 7: 10=a, 20=b, 30=c, 40=d, 50=e, 60=f."]
