package org.cmvbt.explorer.internal.replay;

import java.util.EnumSet;
import java.util.List;
import org.cmvbt.shared.internal.report.Words;

/** The pseudo-code that the page shows. */
public final class Code {
    /** One algorithm, and where the paper has it. */
    public record Listing(String name, String source, List<Row> rows) {}

    public record Row(String id, String text) {}

    public static final List<Listing> LISTINGS = List.of(
            listing("write", "Algorithm 4", Line.WRITE_PIN, Line.WRITE_UNPIN),
            listing("currentRoot", "Algorithm 2", Line.ROOT_READ, Line.ROOT_BURY),
            listing("repair", "Algorithm 3", Line.REPAIR_LATCH, Line.REPAIR_BURY),
            listing("snapshot", "beyond section 5.1", Line.SNAPSHOT_PIN, Line.SNAPSHOT_REGISTER),
            listing("scan, get", "section 5.2", Line.READ_BEGIN, Line.READ_END),
            listing("reclaim", "section 6.1", Line.RECLAIM_VISIBLE, Line.RECLAIM_TAKE));

    private Code() {}

    private static Listing listing(String name, String source, Line first, Line last) {
        return new Listing(
                name,
                source,
                EnumSet.range(first, last).stream()
                        .map(line -> new Row(line.id(), line.text))
                        .toList());
    }

    /** The lines of all listings, in order. */
    enum Line {
        WRITE_PIN("pin the visible version"),
        WRITE_ROOT("node ← currentRoot()"),
        WRITE_LOOP("while node is not a leaf:"),
        WRITE_CHILD("  read status of key's child"),
        WRITE_DESCEND("  if it is safe: node ← child"),
        WRITE_REPAIR("  else: repair(node, child)"),
        WRITE_RECHECK("    restart if node is unsafe"),
        WRITE_LATCH("xLatchOpt(node) or restart"),
        WRITE_MARK("mark ← clock"),
        WRITE_VERSION("v ← ++clock"),
        WRITE_APPEND("append (key, value, v)"),
        WRITE_COMMIT("commit by CAS, which unlatches"),
        WRITE_RETRY("if it fails: back to the mark"),
        WRITE_CLEAR("mark ← none"),
        WRITE_UNPIN("unpin"),

        ROOT_READ("root ← newest in root*"),
        ROOT_STATUS("if root is safe: return it"),
        ROOT_LATCH("xLatchOpt(root*) or restart"),
        ROOT_VERSION("mark ← clock; v ← ++clock"),
        ROOT_COPY("split root, or promote child"),
        ROOT_COMMIT("append root to root*, by CAS"),
        ROOT_RETRY("if it fails: redo just mark, v"),
        ROOT_CLEAR("mark ← none"),
        ROOT_BURY("bury the old root; restart"),

        REPAIR_LATCH("xLatchOpt(parent) or restart"),
        REPAIR_CHOOSE("if too few are live in child:"),
        REPAIR_SIBLING("  xLatchOpt(sibling) or restart"),
        REPAIR_VERSION("mark ← clock; v ← ++clock"),
        REPAIR_COPY("copy the live to 1 or 2 nodes"),
        REPAIR_APPEND("append those to parent"),
        REPAIR_COMMIT("commit by CAS, which unlatches"),
        REPAIR_RETRY("if it fails: redo just mark, v"),
        REPAIR_CLEAR("mark ← none"),
        REPAIR_RETIRE("retire the sibling, if any"),
        REPAIR_BURY("bury the old nodes"),

        SNAPSHOT_PIN("pin a version"),
        SNAPSHOT_CLOCK("w ← clock"),
        SNAPSHOT_MARKS("for each mark below w:"),
        SNAPSHOT_OVERTAKE("  overtake the mark's writer"),
        SNAPSHOT_RAISE("visible ← max(visible, w)"),
        SNAPSHOT_ROOT("find my version's root in root*"),
        SNAPSHOT_REGISTER("register both; unpin"),

        READ_BEGIN("pin, or use a snapshot at v"),
        READ_ROOT("node ← the root of v"),
        READ_NODE("read status; skip entries > v"),
        READ_DESCEND("visit the children in range"),
        READ_END("unpin, or close the snapshot"),

        RECLAIM_VISIBLE("h ← max(visible, watermark)"),
        RECLAIM_PINS("for each pin: h ← min(h, pin)"),
        RECLAIM_SNAPSHOTS("h ← min(h, oldest snapshot)"),
        RECLAIM_HORIZON("horizon ← h"),
        RECLAIM_KEEP("set aside what snapshots need"),
        RECLAIM_TAKE("reuse the rest, if dead by h");

        private final String text;

        Line(String text) {
            this.text = text;
        }

        String id() {
            return Words.nameOf(this);
        }
    }
}
