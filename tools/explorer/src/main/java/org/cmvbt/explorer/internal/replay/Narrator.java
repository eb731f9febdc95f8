package org.cmvbt.explorer.internal.replay;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.cmvbt.explorer.internal.replay.Code.Line;
import org.cmvbt.explorer.internal.scene.Role;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Picture.NodePicture;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.nodes.Status;

/**
 * Says in a sentence what a step did. It goes only by the step and the state of the tree, so it describes a faulty tree
 * as truthfully as the right one.
 *
 * @param who the subject of each sentence
 * @param cursor the operation, which has already followed the step
 * @param camera takes a picture of the tree right after the step
 * @param holder who holds the latch on a node
 */
record Narrator(
        String who,
        CodePosition cursor,
        Supplier<Picture<String, String>> camera,
        LongFunction<Optional<Role>> holder) {
    private static final long NONE = Long.MAX_VALUE;

    String tell(Event event) {
        long subject = event.subject();
        long value = event.value();
        String node = name(subject);
        return switch (event.step()) {
            case READ_VISIBLE -> say("reads the visible version, which is %s.", value);
            case PIN ->
                DrawingBuilder.finite(value) == null
                        ? say("sets out without a pin.")
                        : say("pins version %s, so no node that dies later is reused under it.", value);
            case UNPIN ->
                say(
                        "removes its pin%s.",
                        cursor.writes && cursor.line != Line.WRITE_UNPIN ? ", in order to start again" : "");
            case READ_ROOT -> say("looks up its root in root*, whose newest entry is from version %s.", value);
            case READ_STATUS ->
                say("reads the status of %s: %s%s. %s", node, counts(value), latchBits(value), verdict(subject, value));
            case LATCH -> latch(subject);
            case LATCH_FAILED -> say("fails to latch %s: %s.", node, whyLatchFailed(subject, value));
            case UNLATCH -> say("unlatches %s%s.", node, ifDead(subject, ", which died at version %s"));
            case RETIRE -> say("retires %s: its latch is never released, so no write can land in it.", node);
            case RESTART -> say("starts again from root*.");
            case READ_CLOCK -> say("reads the clock, which is %s.", value);
            case ANNOUNCE_MARK ->
                say("announces the mark %s. That warns the others that it will take a later version.", value);
            case NEW_VERSION ->
                say(
                        "advances the clock and takes version %s.%s",
                        value, cursor.born.isEmpty() ? "" : " It keeps its copies, and will give them that version.");
            case APPEND -> say("writes to the next free place in %s.", node);
            case COMMIT ->
                say(
                        "commits version %s and unlatches %s, in one CAS.%s",
                        cursor.version, node, ifDead(subject, " But that node died at version %s."));
            case COMMIT_ROOT -> say("appends the root of version %s to root*.", value);
            case COMMIT_FAILED ->
                say(
                        "fails to commit version %s: a reader has overtaken it. It keeps the latch on %s.",
                        cursor.version, node);
            case CLEAR_MARK -> value == NONE ? say("clears its mark.") : say("sets its mark to %s.", value);
            case VERSION_SPLIT -> reorganized("a version split", node);
            case KEY_SPLIT -> reorganized("a key split", node);
            case MERGE -> reorganized("a merge", node + " and " + name(cursor.sibling));
            case MERGE_KEY_SPLIT -> reorganized("a merge and key split", node + " and " + name(cursor.sibling));
            case SPLIT_ROOT -> splitRoot(node);
            case PROMOTE_CHILD -> say("has made the only child of %s the root, at version %s.", node, cursor.version);
            case READ_MARK -> say("reads the mark of %s: %s.", Role.inSeat(subject), orNone(value));
            case OVERTAKE ->
                say(
                        value == 1
                                ? "overtakes %s, whose commit will now fail."
                                : "finds that %s has committed already.",
                        Role.inSeat(subject));
            case RAISE_VISIBLE -> raised(value);
            case REGISTER -> say("lists its snapshot of version %s as open.", value);
            case DEREGISTER -> say("takes its snapshot of version %s off the list of open ones.", value);
            case BURY -> say("puts %s in the graveyard, dead since version %s.", grave(subject), value);
            case BEGIN_SURVEY -> say("begins a survey of who still needs old versions.");
            case READ_PIN -> say("reads the pin of %s: %s.", Role.inSeat(subject), orNone(value));
            case READ_OLDEST_SNAPSHOT -> say("reads the version of the oldest open snapshot: %s.", orNone(value));
            case MOVE_HORIZON -> say("surveys who needs what, and sets the horizon to %s.", value);
            case READ_HORIZON -> say("reads the horizon, which is %s.", value);
            case LIMIT_SURVEY ->
                say("stops any running survey from passing its version, and reads the horizon: %s.", value);
            case JOIN -> say("%s open snapshot of its version.", value == NONE ? "finds no" : "joins an");
            case KEEP -> say("sets %s aside, since it belongs to the open version %s.", node, value);
            case CLEAR -> say("empties %s, which no one can reach any more.", grave(subject));
            case ALLOCATE -> say("allocates the new node %s.", node);
            case REUSE -> say("takes %s from the graveyard and reuses it.", node);
            case FREE -> say("frees %s.", grave(subject));
            case SEAL, WAIT -> throw new AssertionError("a scene neither sweeps nor compacts");
        };
    }

    /** What the operation makes of a status that it has read. */
    private String verdict(long id, long status) {
        Picture<String, String> picture = camera.get();
        NodePicture<String, String> node = picture.nodes().get(id);
        if (node == null) {
            return "But the tree has given that node up.";
        }
        if (node.birth() > cursor.snapshot) {
            return "But that node was reused at version " + node.birth() + ".";
        }
        if (!cursor.writes) {
            return Status.isLatched(status)
                    ? "A reader ignores the latch, and looks only at committed entries."
                    : "It looks at no entry beyond those.";
        }
        if (cursor.line == Line.REPAIR_SIBLING) {
            return "This is the sibling to merge with.";
        }
        if (DrawingBuilder.isSafe(picture, node, status)) {
            return "The node is safe.";
        }
        return Status.count(status) >= picture.capacity().full(node.level())
                ? "The node is full, and so unsafe."
                : "The node has too few live entries, and so is unsafe.";
    }

    private String raised(long version) {
        long visible = camera.get().visible();
        if (version < visible) {
            return say("takes the watermark, %s, although the visible version is %s.", version, visible);
        }
        String how = cursor.writes || version < cursor.clock
                ? "works out the watermark"
                : "goes up to the clock that it read";
        return say("%s. The visible version is now %s.", how, version);
    }

    private String latch(long id) {
        if (id < 0) {
            return say("latches root*, in order to replace the root.");
        }
        if (cursor.line == Line.REPAIR_LATCH) {
            return say("latches the parent %s, in order to repair its child.", name(id));
        }
        return say(
                "latches %s%s: the CAS finds the counts that it read earlier.%s",
                cursor.line == Line.REPAIR_SIBLING ? "the sibling " : "",
                name(id),
                ifDead(id, " But that node died at version %s."));
    }

    private String whyLatchFailed(long id, long found) {
        Optional<Role> rival = holder.apply(id);
        if (rival.isPresent()) {
            return rival.get() + " holds the latch";
        }
        if (id < 0) {
            return "another writer has replaced the root";
        }
        if (Status.isRetired(found)) {
            return "a merge has retired it";
        }
        return "the CAS expects %s, but after another writer's commit it finds %s"
                .formatted(counts(cursor.seen.getOrDefault(id, found)), counts(found));
    }

    private String splitRoot(String old) {
        List<Long> born = cursor.born;
        if (born.size() == 1) {
            return reorganized("a version split of the root", old);
        }
        return say(
                "has made a key split of the root at version %s: %s became %s, under the new root %s.",
                cursor.version, old, names(born.subList(0, 2)), name(born.get(2)));
    }

    private String reorganized(String kind, String old) {
        return say("has made %s at version %s: %s became %s.", kind, cursor.version, old, names(cursor.born));
    }

    private String ifDead(long id, String remark) {
        NodePicture<String, String> node = camera.get().nodes().get(id);
        return node == null || node.death() == Picture.ALIVE ? "" : remark.formatted(node.death());
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be this module's only use of its library.
    private String say(String predicate, Object... arguments) {
        return who + " " + predicate.formatted(arguments);
    }

    private static String counts(long status) {
        return Status.live(status) + " live and " + Status.dead(status) + " dead";
    }

    private static String latchBits(long status) {
        return Status.isRetired(status) ? ", retired" : Status.isLatched(status) ? ", latched" : "";
    }

    private static String name(long id) {
        return id < 0 ? "root*" : "N" + id;
    }

    private static String names(List<Long> ids) {
        return ids.stream().map(Narrator::name).collect(joining(" and "));
    }

    private static String grave(long id) {
        return id < 0 ? "an old entry of root*" : name(id);
    }

    private static String orNone(long value) {
        return value == NONE ? "none" : Long.toString(value);
    }
}
