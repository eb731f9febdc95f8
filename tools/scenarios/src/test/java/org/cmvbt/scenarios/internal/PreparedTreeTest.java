package org.cmvbt.scenarios.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.Tuning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreparedTreeTest {
    private final List<Reorganization> events = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(names = "TWO_LEAVES", mode = EnumSource.Mode.EXCLUDE)
    void oneWriteSetsOffTheReorganization(PreparedTree prepared) {
        TreeSpecimen tree = prepare(prepared, Retention.OPEN_SNAPSHOTS);
        assertThat(tree.map().get(prepared.key)).isEqualTo(prepared.key);
        assertThat(tree.map().get(prepared.siblingKey)).isEqualTo(prepared.siblingKey);

        assertThat(tree.map().insert(prepared.key + 1, 1).applied()).isTrue();

        assertThat(events).contains(prepared.event);
    }

    @ParameterizedTest
    @EnumSource(names = "ROOT_SPLIT", mode = EnumSource.Mode.EXCLUDE)
    void theSiblingKeyIsInTheNextLeaf(PreparedTree prepared) {
        Picture<Object, Integer> picture =
                prepare(prepared, Retention.OPEN_SNAPSHOTS).picture();

        NodePicture<Object, Integer> left = leafOf(Math.min(prepared.key, prepared.siblingKey), picture);
        NodePicture<Object, Integer> right = leafOf(Math.max(prepared.key, prepared.siblingKey), picture);

        assertThat(left.high()).isNotNull().isEqualTo(right.low());
    }

    @ParameterizedTest
    @EnumSource(names = {"MERGE_LEFT", "MERGE_RIGHT", "MERGE_KEY_SPLIT", "INNER_MERGE", "PROMOTION"})
    void aMergeRetiresTheSiblingKeysLeafWhichHadRoom(PreparedTree prepared) {
        TreeSpecimen tree = prepare(prepared, Retention.ALL_VERSIONS);
        NodePicture<Object, Integer> sibling = leafOf(prepared.siblingKey, tree.picture());

        tree.map().insert(prepared.key + 1, 1);

        assertThat(Status.count(sibling.status())).isLessThan(5);
        assertThat(Status.isRetired(tree.picture().node(sibling.id()).status())).isTrue();
    }

    private TreeSpecimen prepare(PreparedTree prepared, Retention retention) {
        TreeSpecimen tree = new TreeSpecimen(
                Setup.plain(retention, 1),
                (step, subject, value) -> events.add(new Reorganization(step, step == Step.REUSE ? 0 : value)),
                Tuning.forThisMachine());
        new Run(tree, Setup.plain(retention, 1), new Ticks(), prepared.calls()).map.get(0);
        events.clear();
        return tree;
    }

    private static NodePicture<Object, Integer> leafOf(int key, Picture<Object, Integer> picture) {
        return picture.nodes().values().stream()
                .filter(node -> node.level() == 0 && node.death() == Picture.ALIVE)
                .filter(node -> (node.low() == null || (int) node.low() <= key)
                        && (node.high() == null || key < (int) node.high()))
                .findAny()
                .orElseThrow();
    }
}
