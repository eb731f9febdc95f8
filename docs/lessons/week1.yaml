title: A delete that an old reader misses
summary: Two pages, to copy and change.
format: 2
acts:
  - capacity: 5
    pages:
      - run: |
          insert 1 tea
          insert 2 milk
          snapshot s
        show: [tree, log, clock]
        say: |
          The **snapshot** `s` is open at version 2. Next, someone deletes the milk.
        ask:
          question: What does `get 2 at s` find afterwards?
          choices: [milk, nothing]
          answer: milk
      - run: |
          delete 2
          get 2 at s
        version: 2
        say: The tombstone has version 3, so a reader at version 2 passes over it.
        expect: [finds 2 = milk at version 2]
