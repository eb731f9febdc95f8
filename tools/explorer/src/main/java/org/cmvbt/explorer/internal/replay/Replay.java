package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.frame.Frame.Call;
import org.cmvbt.explorer.internal.frame.Frame.Note;
import org.cmvbt.explorer.internal.frame.Frame.ThreadView;
import org.cmvbt.explorer.internal.frame.Frame.Verdict;
import org.cmvbt.explorer.internal.frame.Phrase;
import org.cmvbt.explorer.internal.frame.Player;
import org.cmvbt.explorer.internal.scene.Command;
import org.cmvbt.explorer.internal.scene.Role;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.cmvbt.explorer.internal.scene.Script;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.SeatPicture;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.steps.Step;
import org.jspecify.annotations.Nullable;

/** Plays a scene from the start on a new tree. Nothing is left of it afterwards but the frame. */
public final class Replay {
    /** Plays on the tree that this class was loaded with. */
    public static final Player PLAYER = (scene, narrated, recent) -> {
        try (Stage stage = new Stage()) {
            return new Replay(scene, stage).play(narrated, recent);
        }
    };

    private static final Set<Step> REORGANIZATIONS = EnumSet.range(Step.VERSION_SPLIT, Step.PROMOTE_CHILD);

    /** Besides reorganizations, the steps that get a sentence even within a whole operation. */
    private static final Set<Step> EVENTS = EnumSet.of(
            Step.LATCH_FAILED, Step.OVERTAKE, Step.COMMIT_FAILED, Step.MOVE_HORIZON, Step.KEEP, Step.REUSE, Step.FREE);

    /** The further steps that get a sentence when a thread passes them without stopping. */
    private static final Set<Step> MILESTONES =
            EnumSet.of(Step.LATCH, Step.NEW_VERSION, Step.COMMIT, Step.UNLATCH, Step.RETIRE, Step.ANNOUNCE_MARK);

    /** A thread's first failure may rest on what it read before it was frozen. A second one will repeat for ever. */
    private static final int FAILURES_WHEN_STUCK = 2;

    private static final CallResult CALLED_OFF = CallResult.failed(
            Phrase.of("would have to wait for another thread, so the explorer has called it off."
                    + " Give it to a thread to watch it wait."),
            "called off");

    private record Running(Command.Start start, Stepper.Actor<CallResult> actor, CodePosition cursor) {}

    private final Scene scene;
    private final Script script;
    private final Stage stage;
    private final Tree<String, String> tree;
    private final Performer performer;
    private @Nullable Transactor transactor;
    private final Map<Role, Running> running = new EnumMap<>(Role.class);

    private final List<Command.Start> queued = new ArrayList<>();
    private final List<String> resolved;
    private final List<Note> notes = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private @Nullable String focus;
    private int steps;

    /** The tree before the recent commands, once they have begun. */
    private @Nullable Picture<String, String> earlier;

    // Of the line in hand.
    private boolean narrating;
    private final List<String> sentences = new ArrayList<>();
    private @Nullable Phrase outcome;
    private @Nullable Long versionRead;
    private final List<Long> read = new ArrayList<>();
    private final List<Long> killed = new ArrayList<>();

    private Replay(Scene scene, Stage stage) {
        this.scene = scene;
        this.stage = stage;
        script = Script.parse(scene.script());
        tree = new Tree<>(script.keyOrder(), scene.capacity(), scene.treeRetention(), stage, stage.tuning());
        performer = new Performer(tree, stage, script);
        resolved = new ArrayList<>(scene.script().lines().toList());
    }

    private Frame play(int narrated, int recent) {
        int left = script.lines().size();
        for (Script.Line line : script.lines()) {
            if (earlier == null && left <= recent) {
                earlier = picture();
            }
            narrating = left-- <= narrated;
            play(line);
        }
        return frame();
    }

    private void play(Script.Line line) {
        sentences.clear();
        outcome = null;
        versionRead = null;
        read.clear();
        killed.clear();
        performer.cost = null;
        performer.comparison = null;
        if (performer.crash != null) {
            sentences.add("Nothing runs after a crash.");
        } else if (line.command() instanceof Command.Run run) {
            run(run.operation());
        } else if (line.command() instanceof Command.Start start) {
            start(line.number(), start);
        } else if (line.command() instanceof Command.Queue queue) {
            queued.add(queue.start());
            sentences.add(queue.start().role() + " will do that next.");
        } else if (line.command() instanceof Command.Transact transact) {
            transact(transact);
        } else {
            move(line.number(), (Command.Move) line.command());
        }
        if (narrating) {
            notes.add(new Note(resolved.get(line.number() - 1).strip(), List.copyOf(sentences), outcome));
        }
    }

    private void run(TreeCall operation) {
        CallResult result = stage.run(() -> performer.perform(operation)).orElse(CALLED_OFF);
        focusOn(operation);
        if (!narrating) {
            return;
        }
        CodePosition cursor = new CodePosition(operation);
        for (Event event : stage.mainSteps()) {
            cursor.follow(event);
            note("It", cursor, event, false);
            if (!cursor.writes && event.step() == Step.READ_STATUS) {
                read.add(event.subject());
            }
        }
        outcome = Phrase.of("It ").and(result.told());
        noteVersionRead(operation, cursor);
    }

    private void transact(Command.Transact command) {
        CallResult result = stage.run(
                        () -> performer.guarded(() -> transactor().perform(command.name(), command.call())))
                .orElse(CALLED_OFF);
        if (command.call() instanceof TreeCall operation) {
            focusOn(operation);
        }
        if (command.call() instanceof TreeCall.Get || command.call() instanceof TreeCall.Scan) {
            versionRead = transactor().versionOf(command.name()).orElse(null);
        }
        returned(command.name(), command.label(), result);
    }

    private Transactor transactor() {
        if (transactor == null) {
            transactor = new Transactor(tree, script.keyOrder());
        }
        return transactor;
    }

    private void returned(String who, String label, CallResult result) {
        outcome = Phrase.of(who + " ").and(result.told());
        calls.add(new Call(who, label, result.brief(), result.failed(), earlier != null));
    }

    private void noteVersionRead(TreeCall operation, CodePosition cursor) {
        versionRead = performer.versionOf(operation.moment()).orElse(DrawingBuilder.finite(cursor.snapshot));
    }

    private void focusOn(TreeCall operation) {
        if (operation instanceof TreeCall.Write write) {
            focus = write.key();
        } else if (operation instanceof TreeCall.Get get) {
            focus = get.key();
        } else if (operation instanceof TreeCall.Scan scan && scan.from() != null) {
            focus = scan.from();
        }
    }

    private void start(int line, Command.Start start) {
        Role role = start.role();
        if (running.containsKey(role)) {
            throw new SceneException(line, role + " is still busy; write \"" + role + " finish\" first");
        }
        launch(start);
        sentences.add(role + " is ready, and waits for its first step.");
    }

    private void launch(Command.Start start) {
        Stepper.Actor<CallResult> actor = stage.start(() -> performer.perform(start.operation()));
        running.put(start.role(), new Running(start, actor, new CodePosition(start.operation())));
    }

    private void move(int line, Command.Move move) {
        Role role = move.role();
        Running thread = running.get(role);
        if (thread == null) {
            sentences.add(role + " has already finished.");
        } else {
            focusOn(thread.start().operation());
            advance(line, move, thread);
            noteVersionRead(thread.start().operation(), thread.cursor());
        }
        // A named step never starts the next operation, so it cannot spill into that on a tree that lacks the step.
        if (!running.containsKey(role) && !(move instanceof Command.RunTo)) {
            role.takeNext(queued).ifPresent(this::launch);
        }
    }

    private void advance(int line, Command.Move move, Running thread) {
        Role role = move.role();
        CodePosition cursor = thread.cursor();
        for (int failures = 0; failures < FAILURES_WHEN_STUCK; ) {
            if (++steps > Scene.MOST_STEPS) {
                throw new SceneException(
                        line, "the threads of a scene may take at most " + Scene.MOST_STEPS + " steps");
            }
            Optional<Event> taken = stage.step(role, thread.actor());
            if (taken.isEmpty()) {
                resolve(line, move, "finish");
                returned(role.toString(), thread.start().label(), thread.actor().finish());
                running.remove(role);
                return;
            }
            Step step = taken.get().step();
            cursor.follow(taken.get());
            boolean arrived = endsAt(move, step, cursor);
            note(role.toString(), cursor, taken.get(), arrived || MILESTONES.contains(step));
            if (arrived) {
                resolve(line, move, "to " + cursor.nameOf(step));
                return;
            }
            failures += step == Step.LATCH_FAILED ? 1 : 0;
        }
        sentences.add(role + " can get no further until another thread moves.");
    }

    private boolean endsAt(Command.Move move, Step step, CodePosition cursor) {
        if (move instanceof Command.RunTo to) {
            return to.stepName().equals(cursor.nameOf(step));
        }
        // Format 1 knew no overtaking and no second try, so its steps do not count them.
        boolean uncounted = scene.format() == 1 && (step == Step.OVERTAKE || cursor.retrying);
        return move instanceof Command.OneStep && !uncounted;
    }

    /** Replaces a single step in the script by what it turned out to be, and keeps the line's comment. */
    private void resolve(int line, Command.Move move, String words) {
        if (move instanceof Command.OneStep) {
            String typed = resolved.get(line - 1);
            String comment = typed.contains("#") ? "  " + typed.substring(typed.indexOf('#')) : "";
            resolved.set(line - 1, move.role() + " " + words + comment);
        }
    }

    private void note(String who, CodePosition cursor, Event event, boolean worthTelling) {
        boolean reorganized = REORGANIZATIONS.contains(event.step());
        if (reorganized) {
            killed.add(event.subject());
            if (cursor.sibling != 0) {
                killed.add(cursor.sibling);
            }
        }
        if (narrating && (worthTelling || reorganized || EVENTS.contains(event.step()))) {
            sentences.add(new Narrator(who, cursor, this::picture, this::holder).tell(event));
        }
    }

    private Optional<Role> holder(long node) {
        return running.entrySet().stream()
                .filter(entry -> entry.getValue().cursor().latched.contains(node))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private Picture<String, String> picture() {
        Fuel.refill();
        return tree.picture();
    }

    private Frame frame() {
        Picture<String, String> picture = picture();
        return new Frame(
                String.join("\n", resolved),
                notes,
                calls,
                Arrays.stream(Role.values()).map(role -> view(role, picture)).toList(),
                performer.snapshots(picture),
                new DrawingBuilder(picture, earlier != null ? earlier : picture)
                        .draw(script.numericKeys(), focus, performer.comparison),
                versionRead != null && picture.keepsAnyOf(versionRead, versionRead + 1) ? versionRead : null,
                read,
                killed,
                performer.cost,
                stage.passedAMark,
                script.warning(),
                verdict());
    }

    private @Nullable Verdict verdict() {
        if (performer.crash != null) {
            return performer.crash;
        }
        return running.isEmpty() && transactor == null ? performer.verdict() : null;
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
                thread == null ? null : thread.start().label(),
                queued.stream()
                        .filter(next -> next.role() == role)
                        .map(Command.Start::label)
                        .toList(),
                line == null ? null : line.id(),
                thread == null ? null : thread.cursor().node,
                DrawingBuilder.finite(seat.pin()),
                DrawingBuilder.finite(seat.mark()));
    }
}
