package org.cmvbt.tla.internal.check;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmvbt.tla.internal.tlc.TlcOutput.Counterexample;
import org.cmvbt.tla.internal.tlc.TlcOutput.State;
import org.cmvbt.tla.internal.tlc.Value;

/**
 * Tells a counterexample thread by thread. Each step is the spec's own comment on its action, followed by what the step
 * changed.
 */
final class CounterexampleStory {
    /** The variables with an entry for each thread. Whose entry changes is who took the step. */
    private static final List<String> PER_THREAD = List.of("plan", "pc", "local", "call", "target");

    /** What would only repeat the sentences, or serves only the properties. */
    private static final Set<String> UNTOLD = Set.of("plan", "pc", "local", "call", "log", "history", "due");

    private static final List<String> TOLD_LOCALS = List.of("node", "child", "sibling", "seen", "version");

    /** What a local variable holds while it is not in use. */
    private static final Set<Value> BLANKS = Set.of(Value.of(-1), Value.of("none"));

    private final Comments comments;

    CounterexampleStory(Comments comments) {
        this.comments = comments;
    }

    List<String> tell(Counterexample counterexample, String property) {
        List<State> states = counterexample.states();
        List<String> lines = new ArrayList<>();
        Value start = states.get(0).variables();
        if (start.has("nodes")) {
            lines.add("At the start:");
            lines.addAll(Sketch.ofStart(start));
        }
        String speaker = "";
        for (int i = 1; i < states.size(); i++) {
            Value before = states.get(i - 1).variables();
            Value after = states.get(i).variables();
            String thread = mover(before, after);
            if (!thread.equals(speaker)) {
                lines.add(thread + doing(thread, before) + ":");
                speaker = thread;
            }
            String action = states.get(i).action();
            String effects = effects(thread, before, after);
            String number = Integer.toString(i);
            lines.add(" ".repeat(Math.max(0, 4 - number.length())) + number + ". "
                    + comments.on(action).orElse(action + ".") + (effects.isEmpty() ? "" : "  [" + effects + "]"));
        }
        counterexample
                .loopStart()
                .map(first -> first == states.size() - 1
                        ? "Nothing more happens, for ever."
                        : "From here on, all that came after step " + first + " repeats for ever.")
                .ifPresent(lines::add);
        lines.add("This violates " + property
                + comments.on(property).map(promise -> ": " + promise).orElse("."));
        return lines;
    }

    private static String mover(Value before, Value after) {
        for (String variable : PER_THREAD) {
            if (before.has(variable)) {
                for (Map.Entry<Value, Value> own :
                        before.get(variable).entries().entrySet()) {
                    if (!own.getValue().equals(after.get(variable).get(own.getKey()))) {
                        return own.getKey().asString();
                    }
                }
            }
        }
        return before.has("due") ? "the small spec" : "the map";
    }

    private static String doing(String thread, Value state) {
        if (!state.has("plan") || !state.get("plan").has(thread)) {
            return "";
        }
        return state.get("local").get(thread).get("todo").elements().stream()
                .limit(1)
                .map(op -> ", in " + Sketch.ofOperation(op))
                .collect(joining());
    }

    private static String effects(String thread, Value before, Value after) {
        List<String> effects = new ArrayList<>();
        after.entries().forEach((variable, now) -> {
            if (!UNTOLD.contains(variable.asString())) {
                differences(variable.asString(), before.get(variable), now, effects);
            }
        });
        boolean returned = after.has("pc") && after.get("pc").get(thread).equals(Value.of("idle"));
        if (effects.isEmpty()
                && !returned
                && after.has("local")
                && after.get("local").has(thread)) {
            Value was = before.get("local").get(thread);
            Value now = after.get("local").get(thread);
            for (String name : TOLD_LOCALS) {
                if (now.has(name) && !now.get(name).equals(was.get(name)) && !BLANKS.contains(now.get(name))) {
                    effects.add(name + " = " + Sketch.of(now.get(name)));
                }
            }
        }
        if (after.has("call") && after.get("call").has(thread)) {
            Value call = after.get("call").get(thread);
            if (!call.equals(before.get("call").get(thread))) {
                List.of("result", "version").stream()
                        .filter(call::has)
                        .forEach(field -> effects.add(field + " = " + Sketch.of(call.get(field))));
            }
        }
        return String.join("; ", effects);
    }

    private static void differences(String path, Value was, Value now, List<String> effects) {
        if (was.equals(now)) {
            return;
        }
        if (path.equals("nodes")) {
            now.entries().forEach((name, node) -> {
                if (!node.equals(was.entries().get(name))) {
                    effects.add(Sketch.ofNode(name, node));
                }
            });
        } else if (now instanceof Value.SetOf set) {
            set.members().stream()
                    .filter(member -> !was.members().contains(member))
                    .forEach(member -> effects.add(path + " gains " + Sketch.of(member)));
        } else if (now instanceof Value.Function function && !function.isSequence()) {
            function.entries().forEach((key, value) -> {
                String inner = path + (function.isRecord() ? "." + key.asString() : "[" + key + "]");
                if (was.entries().containsKey(key)) {
                    differences(inner, was.get(key), value, effects);
                } else {
                    effects.add(inner + " = " + Sketch.of(value));
                }
            });
        } else {
            effects.add(path + " = " + Sketch.of(now));
        }
    }
}
