title: Why keep versions?
summary: An audit miscounts during a transfer. A lock is a poor cure, and versions are a good one.
format: 2
acts:
  - cast: &bank {A: Audit, B: Transfer}
    pages:
      - run: |
          put checking 100
          put savings 50
          A: get checking
          A finish
        show: [values, calls]
        say: |
          A bank keeps two accounts in a B+-tree. Together they hold 150.

          Two programs use the tree at the same time. An audit adds the accounts up, and has just read the first:
          `get checking` found 100.

          Before it reads the second, a transfer moves 30 from checking to savings.
        expect: [A finds checking = 100]
        ask:
          question: The audit then reads savings. Which total does it report?
          choices: [120, 150, 180]
          answer: 180
      - run: |
          B: put checking 70
          B finish
          B: put savings 80
          B finish
          A: get savings
          A finish
        say: |
          The transfer wrote both accounts with `put`. The audit read one before that and one after, so it counted the
          30 twice. Each read was right, and yet the bank never held 180.

          Reads and writes that belong together, like the audit or the transfer, are a **transaction**. Keeping
          transactions from seeing each other's half-done work is called **isolation**.
        expect: [A finds savings = 80]
      - show: []
        table:
          - [Audit, Transfer]
          - [locks checking and reads 100, ""]
          - ["", "asks for checking, and waits"]
          - [locks savings and reads 50, waits]
          - [locks and reads a million more accounts, waits]
          - ["reports, and gives up its locks", waits]
          - ["", moves the 30 at last]
        say: |
          The classic cure is a **lock**: the audit claims each account that it reads, and no one may change that account
          until the audit ends. The table sketches how that would go.

          The total is now right. But a real audit reads millions of accounts, and may take minutes.
        ask:
          question: What happens to the transfers meanwhile?
          choices: [They run as usual., More and more of them have to wait., They overwrite what the audit has read.]
          answer: More and more of them have to wait.
  - cast: *bank
    pages:
      - run: |
          put checking 100
          put savings 50
          A: snapshot s
          A finish
          A: get checking at s
          A finish
        show: [chains, calls]
        say: |
          With locks, one long reader stops the bank. Yet the audit does not need the newest values. It needs values from
          one and the same moment.

          So let us start again, and never overwrite. Writes are numbered 1, 2, 3, and the state after each is a
          **version**, shown as v1, v2, v3.

          The two balances were writes 1 and 2, so the audit begins by noting version 2. That is its **snapshot**, here
          named `s`. It will ignore every later write.
        expect: [opens the snapshot s at version 2, checking = 100 at version 2]
        ask:
          question: The transfer writes 70 and 80 without waiting. What does the audit then find in savings?
          choices: [50, 80, Nothing]
          answer: 50
      - run: |
          B: put checking 70
          B finish
          B: put savings 80
          B finish
          A: get savings at s
          A finish
        version: 2
        say: |
          The new values stand beside the old ones. The audit passes over v4, takes v2, and reports 100 + 50 = 150. No
          one waited.

          This is multiversion concurrency control, or **MVCC**. Many databases use it. They often keep a list for each
          key, newest first, as drawn here: a **version chain**.
        expect: [savings = 80 at version 4, A finds savings = 50 at version 2]
      - say: |
          This course follows a tree that keeps versions without chains, the concurrent multiversion B-tree (cMVBT). It
          comes from the paper
          [Multiversion Concurrency Control for Multiversion B-Trees](https://arxiv.org/abs/2606.09133) by Amir Tonta,
          Bernhard Seeger and Eljas Soisalon-Soininen. You need not have read it.

          Lessons 1 to 3 build the tree, 4 to 7 let many programs use it at once, and 8 returns to transactions. Every
          picture of a tree comes from running the real code.

          Select any word with a dotted line to look it up.
