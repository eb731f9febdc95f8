title: Transactions and isolation levels
summary: A lost update, read skew and write skew, each tried with real transactions at three levels.
format: 2
acts:
  - retention: only
    cast: &deposits {T1: Deposit of 10, T2: Deposit of 20}
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin read-committed
          T2: begin read-committed
          T1: get checking
          T2: get checking
          T1: put checking 110
          T2: put checking 120
        show: [values, calls]
        say: |
          Back to the bank. A transaction keeps its writes to itself until it commits. Then they appear all at once, so
          no snapshot has just half of a transfer.

          Its **isolation level** says what it reads and when its commit fails. At **read committed**, each read finds the
          newest committed value, and a commit never fails.

          Two deposits, T1 and T2, have each read 100 and worked out a new balance.
        expect: [T2 finds checking = 100]
        ask:
          question: T1 commits, and then T2. What is in checking?
          choices: [110, 120, 130]
          answer: 120
      - run: |
          T1: commit
          T2: commit
          get checking
        say: |
          T2 has overwritten T1's deposit without ever seeing it. That is a **lost update**.

          It is an **anomaly**: an outcome that could not come of running the transactions one after the other. Either order
          would have given 130.
        expect: [T1 commits., T2 commits., finds checking = 120]
  - retention: only
    cast: *deposits
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin snapshot
          T2: begin snapshot
          T1: get checking
          T2: get checking
          T1: put checking 110
          T2: put checking 120
          T1: commit
        say: |
          The next level is **snapshot isolation**. A transaction reads a snapshot from when it began. Its commit fails with
          a **conflict** if another has since committed a write to a key that it writes.

          Here are the same deposits at that level. T1 has committed.
        expect: [T1 commits.]
        ask:
          question: What happens when T2 commits?
          choices: [It succeeds., It fails with a conflict., It waits for T1.]
          answer: It fails with a conflict.
      - run: |
          T2: commit
          T2: begin snapshot
          T2: get checking
          T2: put checking 130
          T2: commit
        say: |
          The first to commit wins. A failed commit writes nothing, so T2 can simply run again. This time it reads 110,
          and both deposits count.
        expect: [T2 fails with a conflict on checking, T2 finds checking = 110, T2 commits.]
  - retention: only
    cast: *deposits
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin serializable
          T2: begin serializable
          T1: get checking
          T2: get checking
          T1: put checking 110
          T2: put checking 120
          T1: commit
          T2: commit
        say: |
          The strictest level is **serializable**. It reads a snapshot too, and makes the same check. In addition, if a
          transaction writes at all, its commit fails if another has since written a key that it read.

          So it prevents the lost update as well. We will soon see what the extra check is for.
        expect: [T2 fails with a conflict on checking]
  - retention: only
    cast: &audit {T1: Audit, T2: Transfer}
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin read-committed
          T2: begin read-committed
          T1: get checking
          T2: put checking 70
          T2: put savings 80
          T2: commit
        say: |
          Now the audit from lesson 0, at read committed. It has read 100 in checking. Then the whole transfer of 30
          ran and committed.
        expect: [T1 finds checking = 100, T2 commits.]
        ask:
          question: The audit reads savings. Which total does it report?
          choices: [120, 150, 180]
          answer: 180
      - run: |
          T1: get savings
          T1: commit
        say: |
          Both values were committed when the audit read them, but they belong to different moments. This anomaly is
          **read skew**.
        expect: [T1 finds savings = 80]
        ask:
          question: What will the audit report under snapshot isolation?
          choices: [150, 180, Nothing. It fails with a conflict.]
          answer: 150
  - retention: only
    cast: *audit
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin snapshot
          T2: begin snapshot
          T1: get checking
          T2: put checking 70
          T2: put savings 80
          T2: commit
          T1: get savings
          T1: commit
        say: |
          Savings holds 80 by now, but the audit reads its snapshot and finds 50. It writes no key, so it can have no
          conflict.
        expect: [T1 finds savings = 50, T1 commits.]
  - retention: only
    cast: *audit
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin serializable
          T2: begin serializable
          T1: get checking
          T2: put checking 70
          T2: put savings 80
          T2: commit
          T1: get savings
          T1: commit
        say: |
          At serializable it is the same. The audit has read keys that changed, but a transaction that only reads is not
          checked. Its result is as if it had run wholly before the transfer.
        expect: [T1 finds savings = 50, T1 commits.]
  - retention: only
    cast: &withdrawals {T1: 100 from checking, T2: 100 from savings}
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin snapshot
          T2: begin snapshot
          T1: scan
          T2: scan
          T1: put checking 0
          T2: put savings -50
          T1: commit
        say: |
          The bank lets one account go negative, as long as the total does not. So a withdrawal first scans both.

          Two withdrawals of 100 run under snapshot isolation. Each has found a total of 150 and gone ahead, with a
          different account. T1 has committed.
        expect: ["T2 reads: checking=100, savings=50", T1 commits.]
        ask:
          question: What happens when T2 commits?
          choices: [It succeeds., It fails with a conflict.]
          answer: It succeeds.
      - run: |
          T2: commit
          scan
        say: |
          They wrote different keys, so there is no conflict, and the total is −50. Had they run one after the other, the
          second would have seen 50 and refused.

          This is **write skew**: each has changed what the other's decision rested on.
        expect: [T2 commits., "checking=0, savings=-50"]
  - retention: only
    cast: *withdrawals
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin read-committed
          T2: begin read-committed
          T1: scan
          T2: scan
          T1: put checking 0
          T2: put savings -50
          T1: commit
          T2: commit
          scan
        say: |
          At read committed, no commit ever fails, so write skew gets through here too.

          That leaves serializable, with its extra check of the keys that a writing transaction has read.
        expect: [T2 commits., "checking=0, savings=-50"]
        ask:
          question: At serializable, T1 commits first again. What happens?
          choices: [Both commit., T2 fails with a conflict on checking., T2 fails with a conflict on savings.]
          answer: T2 fails with a conflict on checking.
  - retention: only
    cast: *withdrawals
    pages:
      - run: |
          put checking 100
          put savings 50
          T1: begin serializable
          T2: begin serializable
          T1: scan
          T2: scan
          T1: put checking 0
          T2: put savings -50
          T1: commit
          T2: commit
          scan
        say: |
          T2 had read checking, and T1 has written it since. So T2 writes nothing. If it runs again, it will find a total of
          50 and refuse the withdrawal.
        expect: [T2 fails with a conflict on checking, "checking=0, savings=50"]
      - show: []
        table:
          - [Anomaly, Read committed, Snapshot isolation, Serializable]
          - [Lost update, happens, prevented, prevented]
          - [Read skew, happens, prevented, prevented]
          - [Write skew, happens, happens, prevented]
        say: |
          These are the nine runs that you have seen. At no level did a read wait, or the audit fail, which is what MVCC
          is for.

          A stricter level costs more conflicts, and so more second tries. Choose serializable unless you know that less
          will do.
