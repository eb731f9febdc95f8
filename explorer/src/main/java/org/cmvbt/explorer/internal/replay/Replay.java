package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.explorer.internal.replay.Frame.Note;
import org.cmvbt.explorer.internal.replay.Frame.SnapshotView;
import org.cmvbt.explorer.internal.replay.Frame.ThreadView;
import org.cmvbt.explorer.internal.scene.Command;
import org.cmvbt.explorer.internal.scene.Operation;
import org.cmvbt.explorer.internal.scene.Role;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.cmvbt.explorer.internal.scene.Script;
import org.cmvbt.explorer.internal.scene.StepName;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.SeatPicture;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.steps.Step;

/** Plays a scene from the start on a new tree. Nothing is left of it afterwards but the frame. */
public final class Replay {
    private static final Set<Step> REORGANIZATIONS = EnumSet.range(Step.VERSION_SPLIT, Step.PROMOTE_CHILD);

    /** Besides reorganizations, the steps that get a sentence even within a whole operation. */
    private static final Set<Step> EVENTS =
            EnumSet.of(Step.LATCH_FAILED, Step.MOVE_HORIZON, Step.KEEP, Step.REUSE, Step.FREE);

    /** The further steps that get a sentence when a thread passes them without stopping. */
    private static final Set<Step> MILESTONES =
            EnumSet.of(Step.LATCH, Step.NEW_VERSION, Step.COMMIT, Step.UNLATCH, Step.RETIRE, Step.ANNOUNCE_MARK);

    /** A thread's first failure may rest on what it read before it was frozen. A second one will repeat for ever. */
    private static final int FAILURES_WHEN_STUCK = 2;

    private record Running(String label, Stepper.Actor<String> actor, Cursor cursor) {}

    private final Script script;
    private final Stage stage;
    private final Tree<String, String> tree;
    private final Performer performer;
    private final Map<Role, Running> running = new EnumMap<>(Role.class);
    private final List<String> resolved;
    private final List<Note> notes = new ArrayList<>();
    private int steps;

    // Of the line in hand.
    private boolean narrating;
    private final List<String> sentences = new ArrayList<>();
    private final List<Long> read = new ArrayList<>();
    private final List<Long> killed = new ArrayList<>();

    private Replay(Scene scene, Script script, Stage stage) {
        this.script = script;
        this.stage = stage;
        tree = new Tree<>(script.keyOrder(), scene.capacity(), scene.treeRetention(), stage);
        performer = new Performer(tree, script.keyOrder(), stage);
        resolved = new ArrayList<>(scene.script().lines().toList());
    }

    /**
     * Returns the state at the end of the scene, with notes on its last {@code narrated} commands.
     *
     * @throws SceneException if the script is wrong or too large
     */
    public static Frame play(Scene scene, int narrated) {
        Script script = Script.parse(scene.script());
        try (Stage stage = new Stage()) {
            Replay replay = new Replay(scene, script, stage);
            int left = script.lines().size();
            for (Script.Line line : script.lines()) {
                replay.narrating = left-- <= narrated;
                replay.play(line);
            }
            return replay.frame();
        }
    }

    private void play(Script.Line line) {
        sentences.clear();
        read.clear();
        killed.clear();
        if (line.command() instanceof Command.Run run) {
            run(run.operation());
        } else if (line.command() instanceof Command.Start start) {
            start(line.number(), start);
        } else {
            move(line.number(), (Command.Move) line.command());
        }
        if (narrating) {
            notes.add(new Note(resolved.get(line.number() - 1).strip(), List.copyOf(sentences)));
        }
    }

    private void run(Operation operation) {
        Optional<String> outcome = stage.run(() -> performer.perform(operation));
        if (!narrating) {
            return;
        }
        Cursor cursor = new Cursor(operation);
        for (Event event : stage.mainSteps()) {
            follow("It", cursor, event, false);
            if (!cursor.writes && event.step() == Step.READ_STATUS) {
                read.add(event.subject());
            }
        }
        sentences.add("It "
                + outcome.orElse("would have to wait for a frozen thread, so the explorer has called it off."
                        + " Give it to a thread to watch it wait."));
    }

    private void start(int line, Command.Start start) {
        Role role = start.role();
        if (running.containsKey(role)) {
            throw new SceneException(line, role + " is still busy; write \"" + role + " finish\" first");
        }
        Stepper.Actor<String> actor = stage.start(() -> performer.perform(start.operation()));
        running.put(role, new Running(start.label(), actor, new Cursor(start.operation())));
        sentences.add(role + " is ready, and waits for its first step.");
    }

    private void move(int line, Command.Move move) {
        Role role = move.role();
        Running thread = running.get(role);
        if (thread == null) {
            sentences.add(role + " has already finished.");
            return;
        }
        // Stored scenes may have a snapshot's reader stop at its root, on its way from the registry to the first node.
        if (move instanceof Command.RunTo to
                && to.stepName().equals(StepName.of(Step.READ_ROOT))
                && thread.cursor().hasRoot) {
            sentences.add(role + " already has the root of its snapshot.");
            return;
        }
        for (int failures = 0; failures < FAILURES_WHEN_STUCK; ) {
            if (++steps > Scene.MOST_STEPS) {
                throw new SceneException(
                        line, "the threads of a scene may take at most " + Scene.MOST_STEPS + " steps");
            }
            Optional<Event> taken = stage.step(role, thread.actor());
            if (move instanceof Command.OneStep) {
                String goal =
                        taken.map(event -> " to " + StepName.of(event.step())).orElse(" finish");
                resolved.set(line - 1, Script.withCommand(resolved.get(line - 1), role + goal));
            }
            if (taken.isEmpty()) {
                sentences.add(role + " " + thread.actor().finish());
                running.remove(role);
                return;
            }
            Step step = taken.get().step();
            boolean arrived = move instanceof Command.OneStep
                    || (move instanceof Command.RunTo to && to.stepName().equals(StepName.of(step)));
            follow(role.toString(), thread.cursor(), taken.get(), arrived || MILESTONES.contains(step));
            if (arrived) {
                return;
            }
            failures += step == Step.LATCH_FAILED || step == Step.WAIT ? 1 : 0;
        }
        sentences.add(role + " can get no further until another thread moves.");
    }

    private void follow(String who, Cursor cursor, Event event, boolean worthTelling) {
        cursor.follow(event);
        boolean reorganized = REORGANIZATIONS.contains(event.step());
        if (reorganized) {
            killed.add(event.subject());
            if (cursor.sibling != 0) {
                killed.add(cursor.sibling);
            }
        }
        if (narrating && (worthTelling || reorganized || EVENTS.contains(event.step()))) {
            sentences.add(new Narrator(who, cursor, tree::picture, this::holder).tell(event));
        }
    }

    private Optional<Role> holder(long node) {
        return running.entrySet().stream()
                .filter(entry -> entry.getValue().cursor().latched.contains(node))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private Frame frame() {
        Picture<String, String> picture = tree.picture();
        return new Frame(
                String.join("\n", resolved),
                notes,
                Arrays.stream(Role.values()).map(role -> view(role, picture)).toList(),
                snapshots(picture),
                new Draftsman(picture).draw(script.numericKeys()),
                read,
                killed);
    }

    private ThreadView view(Role role, Picture<?, ?> picture) {
        SeatPicture seat = picture.seats().stream()
                .filter(taken -> taken.number() == role.seat())
                .findFirst()
                .orElse(new SeatPicture(role.seat(), Long.MAX_VALUE, Long.MAX_VALUE));
        Running thread = running.get(role);
        Code.Line line = thread == null ? null : thread.cursor().line;
        return new ThreadView(
                role.toString(),
                thread == null ? null : thread.label(),
                line == null ? null : line.id(),
                thread == null ? null : thread.cursor().node,
                Draftsman.finite(seat.pin()),
                Draftsman.finite(seat.mark()));
    }

    /** The tree's registry, with the script's names where it has them. */
    private List<SnapshotView> snapshots(Picture<?, ?> picture) {
        List<SnapshotView> views = new ArrayList<>();
        picture.openSnapshots().forEach((version, count) -> {
            List<String> names = performer.snapshots().entrySet().stream()
                    .filter(entry -> entry.getValue().version() == version)
                    .map(Map.Entry::getKey)
                    .toList();
            for (int i = 0; i < count; i++) {
                views.add(new SnapshotView(i < names.size() ? names.get(i) : "", version));
            }
        });
        return views;
    }
}
