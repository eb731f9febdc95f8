package org.cmvbt.jmm.internal.tree;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.cmvbt.jmm.internal.rewrite.ClassFiles;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.ExecutionStory;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Notes which way each conditional jump of the rewritten library goes while threads race. A probe before the jump gets a copy
 * of its operands and works that out, so no jump is added and the stack map frames stay right.
 */
public final class Branches implements Consumer<ClassNode> {
    /**
     * One of the two ways on from a jump.
     *
     * @param method as in {@code Seats.take}. Overloads share a name, and a lambda counts towards the method that it is in
     */
    public record Branch(String method, int line) {}

    /** Rewritten code has no way to an instance, so all share these numbers. Each jump has two. */
    private static final boolean[] TAKEN = new boolean[1 << 16];

    private static final AtomicInteger NUMBERS = new AtomicInteger();

    private final Map<Integer, Branch> branches = new ConcurrentSkipListMap<>();

    /** Puts the probes into a class that has been rewritten. */
    @Override
    public void accept(ClassNode type) {
        for (MethodNode method : type.methods) {
            if (!method.name.startsWith(ExecutionStory.BRIDGE) && !method.name.equals("<clinit>")) {
                addProbes(
                        ClassFiles.simpleName(type.name) + "."
                                + method.name
                                        .replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1")
                                        .replace("<init>", "new"),
                        method);
            }
        }
    }

    private void addProbes(String name, MethodNode method) {
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof LineNumberNode start) {
                line = start.line;
            } else if (instruction instanceof JumpInsnNode && instruction.getOpcode() != GOTO) {
                int number = NUMBERS.getAndAdd(2);
                branches.put(number, new Branch(name, line));
                branches.put(number + 1, new Branch(name, line));
                method.instructions.insertBefore(instruction, probe(instruction.getOpcode(), number));
            }
        }
    }

    private static InsnList probe(int jump, int number) {
        boolean ofObjects = jump >= IF_ACMPEQ;
        InsnList probe = new InsnList();
        if (jump >= IF_ICMPEQ && jump <= IF_ACMPNE) {
            probe.add(new InsnNode(DUP2));
        } else {
            probe.add(new InsnNode(DUP));
            probe.add(new InsnNode(ofObjects ? ACONST_NULL : ICONST_0));
        }
        if (!ofObjects) {
            probe.add(new LdcInsnNode(jump <= IFLE ? jump : jump - IF_ICMPEQ + IFEQ));
        }
        probe.add(new LdcInsnNode(number));
        String descriptor = ofObjects ? "(Ljava/lang/Object;Ljava/lang/Object;I)V" : "(IIII)V";
        probe.add(new MethodInsnNode(INVOKESTATIC, Type.getInternalName(Branches.class), "compares", descriptor));
        return probe;
    }

    /** A test and its opposite divide the operands alike, and it does not matter which side is which. */
    public static void compares(int one, int other, int test, int number) {
        note(
                number,
                switch (test) {
                    case IFEQ, IFNE -> one == other;
                    case IFLT, IFGE -> one < other;
                    default -> one > other;
                });
    }

    public static void compares(@Nullable Object one, @Nullable Object other, int number) {
        note(number, one == other);
    }

    private static void note(int jump, boolean side) {
        int number = jump + (side ? 1 : 0);
        if (!TAKEN[number] && Actor.current() != null) {
            TAKEN[number] = true;
        }
    }

    public Collection<Branch> all() {
        return branches.values();
    }

    /** Those that no thread has taken in a race so far. Preparations and judges do not count. */
    public List<Branch> untaken() {
        return branches.entrySet().stream()
                .filter(branch -> !TAKEN[branch.getKey()])
                .map(Map.Entry::getValue)
                .toList();
    }
}
