package org.cmvbt.jmm.internal.mutant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cmvbt.jmm.internal.memory.Mode;
import org.cmvbt.jmm.internal.rewrite.Access;
import org.cmvbt.jmm.internal.rewrite.Accesses;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.jmm.internal.rewrite.ClassFiles;
import org.cmvbt.jmm.internal.rewrite.Flow;
import org.cmvbt.jmm.internal.rewrite.MemoryOperation;
import org.cmvbt.jmm.internal.rewrite.MemoryOperation.Atomicity;
import org.cmvbt.jmm.internal.rewrite.MemoryOperation.Verb;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes every mutant of five kinds: an access mode is one step weaker, a fence is dropped, an update is split into a load
 * and a store, a retry loop tries once, or two neighbouring synchronizing steps are swapped.
 */
public final class Mutants {
    /** A method, and what each of its instructions does to shared memory. */
    private record Body(ClassNode type, MethodNode method, Flow flow, Accesses accesses) {
        AbstractInsnNode at(int index) {
            return method.instructions.get(index);
        }

        int size() {
            return method.instructions.size();
        }
    }

    private final ClassFiles classes;
    private final List<Body> bodies = new ArrayList<>();
    private final List<Mutant> mutants = new ArrayList<>();
    private final Map<String, Integer> namesakes = new HashMap<>();

    /** The methods that synchronize or call one that does, each under its class and all that class's supertypes. */
    private final Set<String> synchronizing = new HashSet<>();

    private Mutants(ClassFiles classes) {
        this.classes = classes;
    }

    public static List<Mutant> of(ClassFiles classes) {
        Mutants generator = new Mutants(classes);
        generator.read();
        generator.bodies.forEach(generator::mutate);
        return List.copyOf(generator.mutants);
    }

    private void read() {
        for (String name : classes.names()) {
            ClassNode type = classes.read(name);
            for (MethodNode method : type.methods) {
                if (method.instructions.size() > 0 && !method.name.equals("<clinit>")) {
                    Flow flow = new Flow(name, method);
                    bodies.add(new Body(type, method, flow, new Accesses(classes, Map.of(), flow)));
                }
            }
        }
        for (int known = -1; known < synchronizing.size(); ) {
            known = synchronizing.size();
            for (Body body : bodies) {
                if (IntStream.range(0, body.size()).anyMatch(index -> stepAt(body, index) != null)) {
                    classes.lineage(body.type().name)
                            .forEach(type -> synchronizing.add(ClassFiles.keyOf(type, body.method())));
                }
            }
        }
    }

    /** Names an instruction that synchronizes, and returns null for any other. */
    private @Nullable String stepAt(Body body, int index) {
        AbstractInsnNode instruction = body.at(index);
        Access access = body.accesses().of(instruction);
        if (access instanceof Access.Atomic atomic) {
            return atomic.operation().load() == Mode.PLAIN ? null : nameOf(atomic);
        }
        if (instruction instanceof MethodInsnNode call && !call.name.equals("<init>")) {
            boolean synchronizes = call.owner.startsWith("java/util/concurrent/")
                    || (call.owner.equals("java/util/Queue") && access != null)
                    || classes.lineage(call.owner)
                            .anyMatch(type -> synchronizing.contains(type.name + call.name + call.desc));
            return synchronizes ? call.name + "()" : null;
        }
        return null;
    }

    private static String nameOf(Access.Atomic access) {
        Verb verb = access.operation().verb();
        String field = access.variable().substring(access.variable().lastIndexOf('.') + 1);
        return verb == Verb.FENCE
                ? "the fence"
                : (verb == Verb.GET ? "load of " : verb == Verb.SET ? "store to " : "update of ") + field;
    }

    private void mutate(Body body) {
        int previous = -1;
        for (int index = 0; index < body.size(); index++) {
            if (body.accesses().of(body.at(index)) instanceof Access.Atomic atomic) {
                mutateAccess(body, index, atomic);
            }
            if (body.at(index) instanceof JumpInsnNode jump) {
                mutateLoop(body, body.method().instructions.indexOf(jump.label), index);
            }
            if (stepAt(body, index) != null) {
                int first = previous;
                int second = index;
                if (first >= 0 && InstructionMover.canHoist(body.method(), body.flow(), first, second)) {
                    addSurgery(
                            body,
                            stepAt(body, second) + " before " + stepAt(body, first),
                            method -> InstructionMover.hoist(method, body.flow(), body.method(), first, second));
                }
                previous = index;
            }
        }
    }

    private void mutateAccess(Body body, int index, Access.Atomic access) {
        MemoryOperation operation = access.operation();
        if (operation.verb() == Verb.FENCE) {
            addSurgery(
                    body,
                    "without the fence",
                    method -> method.instructions.set(method.instructions.get(index), new InsnNode(Opcodes.NOP)));
            return;
        }
        for (Mode weaker : weaker(operation)) {
            add(body, index, Words.nameOf(weaker) + " " + nameOf(access), operation.in(weaker));
        }
        if (operation.isUpdate()) {
            add(body, index, "split " + nameOf(access), operation.as(Atomicity.LOAD_THEN_STORE));
        }
        if (operation.verb() == Verb.UPDATE || operation.verb() == Verb.ACCUMULATE) {
            add(body, index, "one try at the " + nameOf(access), operation.as(Atomicity.ONE_TRY));
        }
    }

    private static List<Mode> weaker(MemoryOperation operation) {
        Mode mode = operation.load() == Mode.OPAQUE ? operation.store() : operation.load();
        return switch (mode) {
            case VOLATILE ->
                operation.isUpdate()
                        ? List.of(Mode.ACQUIRE, Mode.RELEASE)
                        : List.of(operation.verb() == Verb.GET ? Mode.ACQUIRE : Mode.RELEASE);
            case ACQUIRE, RELEASE -> List.of(Mode.OPAQUE);
            case OPAQUE -> operation.isUpdate() ? List.of() : List.of(Mode.PLAIN);
            case PLAIN -> List.of();
        };
    }

    /** A retry loop is one with a CAS or a back-off in it. */
    private void mutateLoop(Body body, int start, int jump) {
        for (int index = start; index < jump; index++) {
            if (body.at(index) instanceof MethodInsnNode call && call.name.matches("(?i).*compareAnd.*|pause")) {
                addSurgery(body, "one try at the loop", method -> InstructionMover.leaveLoop(method, start, jump));
                return;
            }
        }
    }

    private void add(Body body, int index, String change, MemoryOperation instead) {
        add(body, change, method -> {}, Map.of(index, instead));
    }

    private void addSurgery(Body body, String change, Consumer<MethodNode> surgery) {
        add(body, change, surgery, Map.of());
    }

    private void add(Body body, String change, Consumer<MethodNode> surgery, Map<Integer, MemoryOperation> operations) {
        Alteration alteration = new Alteration(ClassFiles.keyOf(body.type(), body.method()), surgery, operations);
        String name = ClassFiles.simpleName(body.type().name) + "." + body.method().name + ": " + change;
        int count = namesakes.merge(name, 1, Integer::sum);
        mutants.add(new Mutant(count == 1 ? name : name + " (" + count + ")", alteration));
    }
}
