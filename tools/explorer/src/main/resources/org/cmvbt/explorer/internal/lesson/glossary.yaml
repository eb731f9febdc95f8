# In the order of the course. A lesson introduces each word in **bold** before any page uses it.
- word: transaction
  forms: [transactions]
  means: Reads and writes that belong together. Its writes take effect all together or not at all.
- word: isolation
  means: Keeping transactions from seeing or spoiling each other's half-done work.
- word: lock
  forms: [locks]
  means: A transaction's claim on a key. Others that need the key wait until the transaction ends.
- word: version
  forms: [versions]
  means: The state of all keys after a change to the tree. Versions are numbered in order, and v3 is short for version 3.
- word: snapshot
  forms: [snapshots]
  means: A reader's hold on one version. It gives the same answers for as long as it is open.
- word: MVCC
  forms: [multiversion concurrency control]
  means: "Multiversion concurrency control: writers keep the old values, so readers need no locks."
- word: version chain
  forms: [version chains, chain, chains]
  means: A list of all values of one key, newest first. It is the usual way to keep versions, and not this tree's.
- word: entry
  forms: [entries]
  means: A row of a node, with the version that added it. In a leaf it gives a key a value, and in an inner node it gives a range of keys a child.
- word: clock
  means: The counter that issues versions. It shows the last one issued.
- word: live
  means: An entry is live if nothing has replaced it and it is no tombstone. A node is live until it dies.
- word: dead
  means: An entry is dead if it has been replaced or is a tombstone. A node is dead once it has been copied. Older versions still read both.
- word: tombstone
  forms: [tombstones]
  means: The entry that a delete adds. The key is absent from that version on.
- word: scan
  forms: [scans]
  means: A read of all keys, or of a range, in order and at one version.
- word: plane
  means: The picture with versions across and keys up. A leaf is a rectangle in it, and a value a line.
- word: capacity
  means: How many entries fit in a node, live or dead. An inner node counts as full one entry sooner.
- word: safe
  means: A node is safe if it is neither full nor too empty, so that writers may add to it.
- word: unsafe
  means: A node is unsafe if it is full, or too empty. A root is too empty with one child, and another node with no more live entries than a fifth of its capacity. No one writes to it again.
- word: reorganization
  forms: [reorganizations, repair]
  means: Copying the live entries of an unsafe node, and perhaps of its sibling, to one or two new nodes.
- word: key split
  means: A reorganization that divides the live entries between two new nodes.
- word: died
  forms: [dies, death, killed]
  means: A node dies at the version of the reorganization that replaces it. It belongs to the versions from its birth to just before that.
- word: root*
  forms: [currentRoot]
  means: The list that says which node is the root from which version on. Say "root star".
- word: version split
  means: A reorganization that copies one node's live entries to one new node.
- word: merge
  forms: [merged, merges]
  means: A reorganization that copies the live entries of two neighbours to one or two new nodes.
- word: thread
  forms: [threads]
  means: One line of execution. Threads run at the same time, and any of them can stall between any two steps.
- word: status
  means: One machine word in each node, with its counts of live and dead entries, its latch, and a bit for overtaking.
- word: latch
  forms: [latches, latched, unlatch, unlatches, unlatched]
  means: A bit in a node's status. Only the writer that has set it may add to the node. Unlike a lock it is held for a moment only, and readers ignore it.
- word: CAS
  forms: [compare-and-set]
  means: "Compare-and-set: change a word only if it still has the expected value, in one indivisible step."
- word: restart
  forms: [restarts, restarted]
  means: "What a writer does when it cannot go on, as after a failed CAS: it begins again from the root."
- word: xLatchOpt
  means: The paper's name for taking a latch by a CAS that expects the counts that were read earlier.
- word: commit
  forms: [commits, committed, uncommitted]
  means: To make writes count. In a node, one CAS on the status does that and releases the latch. A transaction's commit shows all its writes at once.
- word: mark
  forms: [marks]
  part: marks
  means: The clock's value, which a writer announces before it takes a version and clears after its commit.
- word: watermark
  part: marks
  means: The lowest of the clock and all marks. No version up to it is in flight. The paper's snapshots stop there, and so do surveys.
- word: visible version
  forms: [visible]
  part: marks
  means: Each version up to it is committed, or never will be. A new snapshot raises it to the clock, and a survey to the watermark.
- word: fresh
  means: A fresh snapshot holds every write that had returned when it was asked for. In the right tree all are.
- word: overtake
  forms: [overtakes, overtaken, overtaking]
  means: To make a writer's commit fail, by setting a bit where it holds the latch. A new snapshot does that to a version in flight, and the writer takes a later one.
- word: reclaim
  forms: [reclaims, reclaimed, reclamation]
  means: To reuse or free the dead nodes that no one can reach. Their versions are then gone.
- word: graveyard
  forms: [bury]
  part: graveyard
  means: The list of dead nodes that wait to be reused.
- word: survey
  forms: [surveys]
  part: horizon
  means: A writer's look at the running calls and the open snapshots, to work out the horizon.
- word: horizon
  part: horizon
  means: The version from which on all are kept. Older ones are gone, unless the retention keeps them for an open snapshot.
- word: pin
  forms: [pins, pinned, unpin, unpins]
  part: pins
  means: The version that a running call notes for surveys to see. No node that dies after it is reused until the call ends.
- word: retention
  forms: [retentions]
  means: "Which old versions a tree keeps: all, all from the oldest open snapshot on, or only the open ones."
- word: schedule
  forms: [schedules, scheduler]
  means: The order in which the threads take their steps.
- word: retired
  forms: [retire, retires]
  means: Left latched for good. A merge retires the sibling, which is dead but would otherwise look safe.
- word: torn
  forms: [tear]
  means: A snapshot is torn if it does not show exactly the writes up to its version, as when its answers change.
- word: isolation level
  forms: [isolation levels]
  means: The rule for what a transaction reads, and for when its commit fails.
- word: read committed
  forms: [read-committed]
  means: The isolation level at which each read finds the newest committed value, and no commit fails.
- word: lost update
  means: Two transactions change a value that both have read, and one change vanishes.
- word: anomaly
  means: An outcome that could not come of running the transactions one after the other.
- word: snapshot isolation
  means: The isolation level at which a transaction reads one snapshot, and fails if another has since written a key that it writes.
- word: conflict
  forms: [conflicts]
  means: The failure of a commit because another transaction came first. Nothing is written, so it can run again.
- word: serializable
  means: The isolation level with no anomalies. If a transaction writes at all, it fails if another has since written a key that it read or writes.
- word: read skew
  means: A transaction reads one key before another's commit, and a second key after it.
- word: write skew
  means: Two transactions each read a key that the other writes, and both commit.
