package org.cmvbt.jmm.internal.rewrite;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Where the operands of a method's instructions come from. It gives arrays and atomics the names of their fields. */
public final class Flow {
    private final IdentityHashMap<AbstractInsnNode, Frame<SourceValue>> frames = new IdentityHashMap<>();

    public Flow(String owner, MethodNode method) {
        SourceInterpreter throughLocals = new SourceInterpreter(Opcodes.ASM9) {
            @Override
            public SourceValue copyOperation(AbstractInsnNode copy, SourceValue value) {
                return value;
            }
        };
        try {
            Frame<SourceValue>[] analyzed = new Analyzer<>(throughLocals).analyze(owner, method);
            for (int i = 0; i < analyzed.length; i++) {
                frames.put(method.instructions.get(i), analyzed[i]);
            }
        } catch (AnalyzerException e) {
            throw new LinkageError(owner + "." + method.name, e);
        }
    }

    public boolean isReachable(AbstractInsnNode instruction) {
        return frames.get(instruction) != null;
    }

    /** How many values are on the stack before a reachable instruction. */
    public int height(AbstractInsnNode instruction) {
        return frame(instruction).getStackSize();
    }

    /** The field that the first of an instruction's so many operands was loaded from, if that is always the same. */
    Optional<FieldInsnNode> origin(AbstractInsnNode instruction, int operands) {
        SourceValue value = frame(instruction).getStack(height(instruction) - operands);
        return value.insns.size() == 1 && value.insns.iterator().next() instanceof FieldInsnNode field
                ? Optional.of(field)
                : Optional.empty();
    }

    private Frame<SourceValue> frame(AbstractInsnNode instruction) {
        return Objects.requireNonNull(frames.get(instruction));
    }

    /** From all operands of a call or a field access to its result. */
    public static Type signatureOf(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof FieldInsnNode field) {
            String holder = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC ? "" : "L" + field.owner + ";";
            boolean loads = opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC;
            return Type.getMethodType("(" + holder + (loads ? ")" + field.desc : field.desc + ")V"));
        }
        MethodInsnNode call = (MethodInsnNode) instruction;
        String receiver = opcode == Opcodes.INVOKESTATIC
                ? ""
                : Type.getObjectType(call.owner).getDescriptor();
        return Type.getMethodType("(" + receiver + call.desc.substring(1));
    }

    public static int line(AbstractInsnNode instruction) {
        for (AbstractInsnNode before = instruction; before != null; before = before.getPrevious()) {
            if (before instanceof LineNumberNode number) {
                return number.line;
            }
        }
        return 0;
    }
}
