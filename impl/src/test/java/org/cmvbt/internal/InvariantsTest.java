package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmvbt.internal.inspect.Picture.ALIVE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.ChildEntry;
import org.cmvbt.internal.inspect.Picture.Entry;
import org.cmvbt.internal.inspect.Picture.GravePicture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Picture.RecordEntry;
import org.cmvbt.internal.inspect.Picture.RootPicture;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The canaries of the invariant check: one sound picture, drawn out in full, and a way to break each invariant. */
class InvariantsTest {
    private static final class NodeDraft {
        int level;
        Long low;
        Long high;
        long birth;
        long death = ALIVE;
        int live;
        long flags;
        int uncounted;
        int base;
        final List<Entry<Long, Long>> entries = new ArrayList<>();

        NodeDraft(int level, Long low, Long high, long birth, int base, int live) {
            this.level = level;
            this.low = low;
            this.high = high;
            this.birth = birth;
            this.base = base;
            this.live = live;
        }

        NodeDraft put(long key, long version) {
            entries.add(new RecordEntry<>(key, key, version));
            return this;
        }

        NodeDraft delete(long key, long version) {
            entries.add(new RecordEntry<>(key, null, version));
            live--;
            return this;
        }

        NodeDraft child(Long low, Long high, long id, long version) {
            entries.add(new ChildEntry<>(low, high, id, version));
            return this;
        }

        NodePicture<Long, Long> draw(long id) {
            long status = Status.of(entries.size() - uncounted, live) | flags;
            return new NodePicture<>(id, level, low, high, birth, death, status, base, entries);
        }
    }

    /** What six ascending puts make of an empty tree of capacity 5. */
    private static final class Draft {
        final NodeDraft first = new NodeDraft(0, null, null, 0, 0, 5)
                .put(0, 1)
                .put(1, 2)
                .put(2, 3)
                .put(3, 4)
                .put(4, 5);
        final NodeDraft left = new NodeDraft(0, null, 2L, 6, 2, 2).put(0, 6).put(1, 6);
        final NodeDraft right = new NodeDraft(0, 2L, null, 6, 3, 4)
                .put(2, 6)
                .put(3, 6)
                .put(4, 6)
                .put(5, 7);
        final NodeDraft root =
                new NodeDraft(1, null, null, 6, 2, 2).child(null, 2L, 2, 6).child(2L, null, 3, 6);
        final List<RootPicture> roots = new ArrayList<>(
                List.of(new RootPicture(-1, 0, 1, true, false), new RootPicture(-2, 6, 4, false, false)));
        final List<GravePicture> graves = new ArrayList<>();
        final Map<Long, Integer> snapshots = new TreeMap<>();
        long clock = 20;
        long visible;

        Draft() {
            first.death = 6;
        }

        Picture<Long, Long> draw() {
            Map<Long, NodePicture<Long, Long>> nodes =
                    Map.of(1L, first.draw(1), 2L, left.draw(2), 3L, right.draw(3), 4L, root.draw(4));
            return new Picture<>(
                    Comparator.naturalOrder(),
                    new Capacity(5),
                    Retention.ALL_VERSIONS,
                    roots,
                    nodes,
                    clock,
                    visible,
                    0,
                    List.of(),
                    snapshots,
                    graves);
        }
    }

    @Test
    void draftIsTheRealTreesPictureAndIsSound() {
        Draft draft = new Draft();
        draft.clock = 7;

        assertThat(Trees.fill(Trees.empty(5, Retention.ALL_VERSIONS), 6).picture())
                .isEqualTo(draft.draw());
        assertThat(Invariants.check(draft.draw())).isEmpty();
    }

    private static Arguments canary(String finding, Consumer<Draft> damage) {
        return Arguments.of(finding, damage);
    }

    static Stream<Arguments> canaries() {
        return Stream.of(
                canary("tiling: root 4", draft -> draft.root.high = 9L),
                canary("tiling: node 2 holds the key 2", draft -> draft.left.put(2, 8)),
                canary("tiling: node 3 holds the key 1", draft -> draft.right.put(1, 8)),
                canary("tiling: node 4 gives node 2", draft -> draft.left.high = 3L),
                canary(
                        "tiling: node 4 has children",
                        draft -> draft.root.entries.set(1, new ChildEntry<>(3L, null, 3, 6))),
                canary("tiling: node 4 has children", draft -> draft.root.child(null, 1L, 2, 8)),
                canary("tiling: node 4 has children", draft -> draft.root.child(2L, 9L, 3, 8)),
                canary(
                        "weak version condition: node 2",
                        draft -> draft.left.delete(0, 8).delete(1, 9)),
                canary("strong version condition: node 2", draft -> draft.left.base = 1),
                canary("strong version condition: node 3", draft -> draft.right.put(6, 6).base = 5),
                canary("strong version condition: node 4", draft -> draft.root.base = 1),
                canary("counters: node 2 counts 1 live", draft -> draft.left.live = 1),
                canary("counters: node 2 counts 3 entries", draft -> draft.left.uncounted = -1),
                canary(
                        "counters: node 3 was written to when it was full",
                        draft -> draft.right.put(5, 8).put(5, 9)),
                canary("equal depth: node 4", draft -> draft.root.level = 2),
                canary("root*: the height", draft -> draft.root.level = 2),
                canary(
                        "root*: the entry of version 0",
                        draft -> draft.roots.set(1, new RootPicture(-2, 0, 4, false, false))),
                canary("root*: the entry of version 6", draft -> draft.roots.remove(0)),
                canary("order: node 2 has a base", draft -> draft.left.entries.set(1, draft.left.entries.get(0))),
                canary("order: node 3 has version 7", draft -> draft.right.put(5, 7)),
                canary("order: node 3 has version 21", draft -> draft.right.put(5, 21)),
                canary("order: node 4 has version 21", draft -> draft.root.child(2L, null, 3, 21)),
                canary("tombstones: node 3", draft -> draft.right.delete(9, 8)),
                canary("lifespan: node 3 was written to", draft -> draft.right.death = 7),
                canary("lifespan: node 4 points to node 2", draft -> draft.left.death = 9),
                canary("latches: node 2 is latched", draft -> draft.left.flags = Status.LATCHED),
                canary("latches: node 2 is retired", draft -> draft.left.flags = Status.LATCHED | Status.RETIRED),
                canary("latches: root*", draft -> draft.roots.set(1, new RootPicture(-2, 6, 4, true, false))),
                canary("watermark:", draft -> draft.visible = 21),
                canary("watermark:", draft -> draft.visible = -1),
                canary("reclamation: the open snapshot", draft -> draft.snapshots.put(1L, 1)),
                canary("reclamation: node 2 is buried", draft -> draft.graves.add(new GravePicture(2, 7))),
                canary("reclamation: node 4 still needs node 2", draft -> draft.left.birth = 9),
                canary("reclamation: node 4 still needs node 2", draft -> {
                    draft.left.birth = 8;
                    draft.root.child(null, 2L, 2, 8);
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("canaries")
    void damageIsFound(String finding, Consumer<Draft> damage) {
        Draft draft = new Draft();
        damage.accept(draft);

        assertThat(Invariants.check(draft.draw())).anyMatch(broken -> broken.startsWith(finding));
    }
}
