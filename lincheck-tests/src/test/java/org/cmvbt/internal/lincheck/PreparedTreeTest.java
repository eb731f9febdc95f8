package org.cmvbt.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.nodes.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreparedTreeTest {
    @ParameterizedTest
    @EnumSource
    void oneWriteSetsOffTheReorganization(PreparedTree prepared) {
        Run run = prepare(prepared, Retention.OPEN_SNAPSHOTS);
        assertThat(run.tree.get(prepared.key)).isEqualTo(prepared.key);
        assertThat(run.tree.get(prepared.siblingKey)).isEqualTo(prepared.siblingKey);

        assertThat(run.tree.insert(prepared.key + 1, 1).applied()).isTrue();

        assertThat(run.trace.events).contains(prepared.event);
    }

    @ParameterizedTest
    @EnumSource(names = "ROOT_SPLIT", mode = EnumSource.Mode.EXCLUDE)
    void theSiblingKeyIsInTheNextLeaf(PreparedTree prepared) {
        Picture<Integer, Integer> picture =
                prepare(prepared, Retention.OPEN_SNAPSHOTS).tree.picture();

        NodePicture<Integer, Integer> left = leafOf(Math.min(prepared.key, prepared.siblingKey), picture);
        NodePicture<Integer, Integer> right = leafOf(Math.max(prepared.key, prepared.siblingKey), picture);

        assertThat(left.high()).isNotNull().isEqualTo(right.low());
    }

    @ParameterizedTest
    @EnumSource(names = {"MERGE_LEFT", "MERGE_RIGHT", "MERGE_KEY_SPLIT", "INNER_MERGE", "PROMOTION"})
    void aMergeRetiresTheSiblingKeysLeafWhichHadRoom(PreparedTree prepared) {
        Run run = prepare(prepared, Retention.ALL_VERSIONS);
        NodePicture<Integer, Integer> sibling = leafOf(prepared.siblingKey, run.tree.picture());

        run.tree.insert(prepared.key + 1, 1);

        assertThat(Status.count(sibling.status())).isLessThan(5);
        assertThat(Status.isRetired(run.tree.picture().node(sibling.id()).status()))
                .isTrue();
    }

    private static Run prepare(PreparedTree prepared, Retention retention) {
        return new Run(
                new Scenario(prepared.id(), retention, 2, prepared.calls(), List.of(), Set.of(), false, 1),
                Mode.STRESS);
    }

    private static NodePicture<Integer, Integer> leafOf(int key, Picture<Integer, Integer> picture) {
        return picture.nodes().values().stream()
                .filter(node -> node.level() == 0 && node.death() == Picture.ALIVE)
                .filter(node -> (node.low() == null || node.low() <= key) && (node.high() == null || key < node.high()))
                .findAny()
                .orElseThrow();
    }
}
