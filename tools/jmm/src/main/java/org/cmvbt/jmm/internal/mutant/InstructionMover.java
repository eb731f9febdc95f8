package org.cmvbt.jmm.internal.mutant;

import java.util.HashSet;
import java.util.Set;
import org.cmvbt.jmm.internal.rewrite.Flow;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Moves the instructions of a method about, in ways that leave its stack map frames right. Numbers are their indices. */
final class InstructionMover {
    private InstructionMover() {}

    /** Whether two steps are in one straight piece of code, and the second needs nothing that the first has produced. */
    static boolean canHoist(MethodNode method, Flow flow, int first, int second) {
        int start = startOf(method, flow, second);
        Set<Integer> assigned = new HashSet<>();
        for (int index = first + 1; index < second; index++) {
            AbstractInsnNode instruction = method.instructions.get(index);
            if (instruction instanceof FrameNode || instruction instanceof JumpInsnNode) {
                return false;
            } else if (instruction instanceof IincInsnNode increment) {
                assigned.add(increment.var);
            } else if (instruction instanceof VarInsnNode local && local.getOpcode() >= Opcodes.ISTORE) {
                assigned.add(local.var);
            } else if (instruction instanceof VarInsnNode local && index >= start && assigned.contains(local.var)) {
                return false;
            }
        }
        return start > first;
    }

    /** Evaluates the second step, with its operands, just before the first. The flow is that of the original method. */
    static void hoist(MethodNode method, Flow flow, MethodNode original, int first, int second) {
        AbstractInsnNode[] all = method.instructions.toArray();
        Type result = Flow.signatureOf(all[second]).getReturnType();
        InsnList hoisted = new InsnList();
        if (result.getSize() > 0) {
            method.instructions.insert(all[second], new VarInsnNode(result.getOpcode(Opcodes.ILOAD), method.maxLocals));
        }
        for (int index = startOf(original, flow, second); index <= second; index++) {
            if (all[index].getOpcode() >= 0) {
                method.instructions.remove(all[index]);
                hoisted.add(all[index]);
            }
        }
        if (result.getSize() > 0) {
            hoisted.add(new VarInsnNode(result.getOpcode(Opcodes.ISTORE), method.maxLocals));
        }
        method.instructions.insertBefore(all[first], hoisted);
        method.maxLocals += 2;
        method.maxStack *= 2;
    }

    /** Where the code begins that pushes a step's operands. */
    private static int startOf(MethodNode method, Flow flow, int step) {
        AbstractInsnNode instruction = method.instructions.get(step);
        int below = flow.height(instruction) - Flow.signatureOf(instruction).getArgumentCount();
        int start = step;
        while (flow.height(method.instructions.get(start)) > below) {
            start--;
        }
        return start;
    }

    /**
     * Makes the jump back to a loop's start leave the loop instead. If that has no exit, the method returns, with null
     * if it must.
     */
    static void leaveLoop(MethodNode method, int start, int end) {
        JumpInsnNode back = (JumpInsnNode) method.instructions.get(end);
        InsnList instead = new InsnList();
        if (back.getOpcode() != Opcodes.GOTO) {
            boolean comparesTwo = back.getOpcode() >= Opcodes.IF_ICMPEQ && back.getOpcode() <= Opcodes.IF_ACMPNE;
            instead.add(new InsnNode(comparesTwo ? Opcodes.POP2 : Opcodes.POP));
        }
        for (int index = start; index < end && instead.size() == 0; index++) {
            if (method.instructions.get(index) instanceof JumpInsnNode exit
                    && method.instructions.indexOf(exit.label) > end) {
                instead.add(new JumpInsnNode(Opcodes.GOTO, exit.label));
            }
        }
        if (instead.size() == 0 && method.desc.endsWith(")V")) {
            instead.add(new InsnNode(Opcodes.RETURN));
        } else if (instead.size() == 0) {
            instead.add(new InsnNode(Opcodes.ACONST_NULL));
            instead.add(new InsnNode(Opcodes.ARETURN));
        }
        method.instructions.insert(back, instead);
        method.instructions.remove(back);
    }
}
