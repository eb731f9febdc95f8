package org.cmvbt.tla.internal.link;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.tla.internal.tlc.Value;

/** Spec to code: takes the steps of one behaviour on a real tree, and compares the event and the state after each. */
final class BehaviourReplay {
    private final Behaviour behaviour;

    // The spec's state so far.
    private final Map<Value, Value> nodes = new HashMap<>();
    private final Map<String, Value> shared = new TreeMap<>();

    private String place = "at the start";
    private Optional<String> mismatch = Optional.empty();

    private BehaviourReplay(Behaviour behaviour) {
        this.behaviour = behaviour;
    }

    /** Returns where and how the real tree first departs from the behaviour, if it does. */
    static Optional<String> mismatch(Behaviour behaviour) {
        BehaviourReplay replay = new BehaviourReplay(behaviour);
        Value scenario = behaviour.start().get("scenario");
        Retention retention = Retention.valueOf(scenario.get("retention").asString());
        try (SteppedTree real = new SteppedTree(scenario.get("setup"), retention)) {
            // With the keeper's role taken, surveys happen just when the behaviour has them.
            real.tree.asKeeper(survey -> {
                real.start(scenario.get("work"));
                real.startKeeper(survey);
                replay.mismatch = replay.follow(real);
            });
        } catch (RuntimeException e) {
            replay.mismatch = Optional.of("the code throws " + Objects.requireNonNullElse(e.getCause(), e));
        }
        return replay.mismatch.map(how -> replay.place + ": " + how);
    }

    private Optional<String> follow(SteppedTree real) {
        Optional<String> difference = compareAfter(behaviour.start(), real);
        for (int i = 0; difference.isEmpty() && i < behaviour.steps().size(); i++) {
            Value step = behaviour.steps().get(i);
            LinkEvent expected = LinkEvent.of(step.get("event"));
            place = "step " + (i + 1) + ", " + step.get("action").asString() + " by " + expected.thread();
            Optional<LinkEvent> taken = real.step(expected.thread());
            difference = taken.equals(Optional.of(expected))
                    ? compareAfter(step, real)
                    : Optional.of("the spec does " + expected + ", but the code does "
                            + taken.map(LinkEvent::toString).orElse("nothing"));
        }
        return difference;
    }

    private Optional<String> compareAfter(Value changes, SteppedTree real) {
        nodes.putAll(changes.get("nodes").entries());
        changes.get("shared").entries().forEach((name, value) -> shared.put(name.asString(), value));

        // A picture leaves out what no kept version holds. That must be just what the spec calls reusable.
        Map<String, Value> expected = new TreeMap<>(shared);
        Set<Value> gone = Objects.requireNonNull(expected.remove("reusable")).members();
        nodes.keySet().removeAll(gone);
        // The copies of a repair that has been overtaken lose their first names.
        nodes.keySet()
                .retainAll(Objects.requireNonNull(expected.remove("names")).members());
        Map<Value, Value> roots =
                new HashMap<>(Objects.requireNonNull(expected.get("rootStar")).entries());
        roots.keySet().removeIf(version -> gone.contains(Translation.rootEntryName(version)));
        expected.put("rootStar", new Value.Function(roots));

        Picture<Long, Long> picture = real.tree.picture();
        return difference("", expected, real.translation.shared(picture))
                .or(() -> difference("node ", nodes, real.translation.nodes(picture)));
    }

    private static <K> Optional<String> difference(String kind, Map<K, Value> spec, Map<K, Value> code) {
        Set<K> keys = new HashSet<>(spec.keySet());
        keys.addAll(code.keySet());
        return keys.stream()
                .filter(key -> !Objects.equals(spec.get(key), code.get(key)))
                .findFirst()
                .map(key -> kind + key + " is " + Objects.toString(spec.get(key), "missing") + " in the spec, but "
                        + Objects.toString(code.get(key), "missing") + " in the code");
    }
}
