package org.cmvbt.scenarios.internal.generated;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.Ticks;
import org.cmvbt.scenarios.internal.TreeSpecimen;
import org.jspecify.annotations.Nullable;

/** A tree of the library's that makes each call of a preparation as it is chosen, so that the next can depend on its shape. */
final class Sapling {
    /** A call that takes more steps is in a loop. */
    private static final int MOST_STEPS = 100_000;

    /** A node on the way to a key. */
    record Place(int level, long status, boolean isRoot, KeySpan span) {
        int live() {
            return Status.live(status);
        }

        int count() {
            return Status.count(status);
        }
    }

    final List<Call> calls = new ArrayList<>();
    final List<Call> rehearsed = new ArrayList<>();

    /** Those of the last call. */
    final List<Step> steps = new ArrayList<>();

    private final Setup setup;
    private final TreeSpecimen tree;
    private final Run run;

    Sapling(Setup setup) {
        this.setup = setup;
        tree = new TreeSpecimen(setup, (step, subject, value) -> note(step), setup.tuning(() -> 0));
        run = new Run(tree, setup, new Ticks(), List.of());
    }

    private void note(Step step) {
        if (steps.size() == MOST_STEPS) {
            throw new IllegalStateException("a call does not end");
        }
        steps.add(step);
    }

    void make(Call call) {
        calls.add(call);
        perform(call);
    }

    /** Makes a call of the race, as if the threads ran one after another. */
    void rehearse(Call call) {
        rehearsed.add(call);
        perform(call);
    }

    private void perform(Call call) {
        steps.clear();
        call.perform(run);
    }

    int height() {
        return tree.root().level() + 1;
    }

    /** The node of a level that has the key, or the root if the tree is not that high. */
    Place placeOf(int key, int level) {
        NumberedKeys keys = setup.keys();
        Node<Object, Integer> node = tree.root();
        KeySpan span = KeySpan.ALL;
        while (node.level() > level && node instanceof Inner<Object, Integer> parent) {
            int entry = parent.findChild(keys.key(key), Status.count(parent.settledStatus()), tree.comparator());
            span = new KeySpan(numberOf(parent.low(entry)), numberOf(parent.high(entry)));
            node = parent.child(entry);
        }
        return new Place(
                node.level(), node.settledStatus(), node.level() == tree.root().level(), span);
    }

    private @Nullable Integer numberOf(@Nullable Object fence) {
        return fence == null ? null : setup.keys().number(fence);
    }
}
