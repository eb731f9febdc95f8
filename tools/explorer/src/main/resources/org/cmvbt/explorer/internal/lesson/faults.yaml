# Fault.java explains the fields. The explorer's pom.xml has each fault packed.
- name: commit-before-append
  code: {write-append: "append (key, value, v)"}
  moved: {write-append: write-commit}
- name: lagging-snapshot
  code: {snapshot-overtake: &lag "  w ← mark"}
- name: backward-snapshot
  code: {snapshot-overtake: *lag, snapshot-raise: my version ← w}
- name: same-version-again
  code: {write-retry: "if it fails: back to the append"}
- name: unpinned-writer
  code: {write-pin: pin nothing, write-unpin: nothing to unpin}
- name: late-pin
  code: {snapshot-pin: pin my version}
  moved: {snapshot-pin: snapshot-raise}
- name: sibling-unlatched
  code: {repair-retire: "unlatch the sibling, if any"}
- name: last-commit-watermark
  code:
    write-mark: announce nothing
    write-clear: mark ← v
    root-version: v ← ++clock
    root-clear: mark ← v
    repair-version: v ← ++clock
    repair-clear: mark ← v
    snapshot-overtake: *lag
- name: stale-status
  code: {write-descend: "  if safe: go on, read it anew"}
